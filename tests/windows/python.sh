#!/bin/bash
# Run the Windows Python that build.sh made in the folder $1, on this checkout, with the other arguments.
set -euo pipefail
home=$(realpath "${1:?give the folder that build.sh filled}")
shift

export WINEPREFIX=$home/wine WINEDEBUG=-all
# Microsoft's C runtime is used in place of Wine's, and a crash opens no debugger.
export WINEDLLOVERRIDES="ucrtbase=n,b;mscoree=;mshtml=;winedbg.exe="
export WINEPATH="Z:$home/python/Library/bin"
PYTHONPATH=Z:$(realpath "$(dirname "$0")/../..")
export PYTHONPATH
# A choice made for Linux's OpenBLAS can crash the Windows one in a plain product of matrices.
unset OPENBLAS_CORETYPE

# Wine's services start first, or they would inherit the pipes below and hold them open.
wineserver --persistent=30 >/dev/null 2>&1 || true
wine cmd /c rem </dev/null >/dev/null 2>&1
# Python under Wine 8 stops at once if a standard stream is a regular file, so such a stream becomes a pipe.
if [ -f /dev/stdin ]; then exec < <(cat); fi
wine "$home/python/python.exe" "$@" 2> >(cat >&2) | cat
