"""The original programs' decks. Each reader returns the options that the deck sets, as text."""
