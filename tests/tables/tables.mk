# The tables of the five sources. `make pan_table_5_2` prints that one, compares it with its source, and keeps it
# in build/tables beside the JSON of its runs. `make tables` writes and compares them all.
OUT := build/tables
FIGURES := build/figures
TABLES := clark_appendix_2 \
	hernandez_synthetic_tables_iv hernandez_synthetic_tables_v hernandez_synthetic_monte_carlo \
	ofoh_example_3 ofoh_tables_4_1_5_1 ofoh_tables_4_3_4_4 ofoh_chapter_5_zeroed ofoh_appendix_c \
	ofoh_table_6_1 ofoh_table_6_2 ofoh_table_6_3 ofoh_table_6_4 \
	pan_example_3_4 pan_table_5_2 pan_table_5_3 pan_table_5_4 pan_table_5_5 \
	pan_table_6_1 pan_figures_6_3_6_4 pan_table_6_3 pan_table_6_4 pan_table_6_5 \
	spalvins_tables_1_to_3 spalvins_table_4
TABLE_FILES := $(TABLES:%=$(OUT)/%.txt)

.PHONY: $(TABLES) figures
$(TABLES): %: $(OUT)/%.txt
	@cat $<
	@$(BIN)/python tests/tables/compare.py $(OUT) $@

# A table is laid out from its runs, whose own listings are kept in NAME.log.
$(TABLE_FILES): %.txt: %.log $(wildcard tests/tables/*.py tests/tables/printed/*)
	@$(BIN)/python tests/tables/layouts.py $@
$(TABLE_FILES:.txt=.log): $(VENV)/.has-plot tests/tables/tables.mk $(wildcard sample_data/*.* configs/* geointerp/*/*.py geointerp/*/*/*.py)

figures: $(VENV)/.has-plot
	$(BIN)/python tests/tables/figures.py $(FIGURES)

tables: $(TABLE_FILES)
	$(BIN)/python tests/tables/compare.py $(OUT)

# A table is begun, then each of its parts is run: $(call part,NAME) ends a command line.
begin = @mkdir -p $(OUT) && rm -f $@ $(@:.log=).*.json
part = --quiet --format listing -o $(@:.log=).$(1).json >> $@

$(OUT)/clark_appendix_2.log:
	$(begin)
	$(GEOINTERP) regsph --range 1 --sill 1 --length 0.1:0.5:0.1 --lags 0.025:1.25:0.025 $(call part,main)

# His directions, -15, 30, 75 and 120 degrees from east, as azimuths.
variograms = $(GEOINTERP) vario sample_data/wells.csv --value $(1) --lag 500 --lag-tolerance 250 --cutoff 10000 --azimuth 105,60,15,150 --tolerance 15 $(call part,$(1))
$(OUT)/hernandez_synthetic_tables_iv.log:
	$(begin)
	$(call variograms,thickness)
	$(call variograms,porosity)
	$(call variograms,sw)

$(OUT)/hernandez_synthetic_monte_carlo.log:
	$(begin)
	$(GEOINTERP) krige2d sample_data/synthetic_field.deck $(call part,half)
	$(GEOINTERP) volume sample_data/wells.csv --thickness thickness --porosity porosity --sw sw --outline sample_data/outline.csv --cell 500 --unit MMbbl --thesis $(call part,draws)

$(OUT)/hernandez_synthetic_tables_v.log:
	$(begin)
	$(GEOINTERP) krige2d sample_data/synthetic_field.deck --grid 0,0,0.25,0.25,32,24 $(call part,quarter)
	$(GEOINTERP) krige2d sample_data/synthetic_field.deck $(call part,half)
	$(GEOINTERP) krige2d sample_data/synthetic_field.deck --grid 0,0,1,1,8,6 $(call part,one)

$(OUT)/ofoh_example_3.log:
	$(begin)
	$(GEOINTERP) grid configs/ofoh_example_3.yaml $(call part,main)

$(OUT)/ofoh_tables_4_1_5_1.log:
	$(begin)
	$(GEOINTERP) splint sample_data/curve.csv --step 1 --ends natural --method all --derivatives $(call part,main)

$(OUT)/ofoh_tables_4_3_4_4.log:
	$(begin)
	$(GEOINTERP) splint configs/ofoh_table_4_2.yaml $(call part,main)

$(OUT)/ofoh_chapter_5_zeroed.log:
	$(begin)
	$(GEOINTERP) splint configs/waveform_zeroed.yaml $(call part,main)

$(OUT)/ofoh_appendix_c.log:
	$(begin)
	$(GEOINTERP) splint sample_data/waveform.deck $(call part,main)

# Chapter VI is given twice. One run is corrected throughout. The others follow Ofoh, who worked each column
# from the printed one before it.
flood_corrected = $(GEOINTERP) flood configs/ofoh_flood.yaml $(call part,corrected)
flood_cut = $(GEOINTERP) flood configs/ofoh_flood.yaml --capacities .17,.33,.47,.59,.7,.79,.87,.93,.97,.99,1 $(call part,cut)
flood_volumes = $(GEOINTERP) flood configs/ofoh_table_6_3.yaml $(call part,volumes)

$(OUT)/ofoh_table_6_1.log:
	$(begin)
	$(flood_corrected)
	$(flood_cut)
	$(GEOINTERP) flood configs/ofoh_flood.yaml --water-cut stiles --water-cuts 0,.33,.37,.43,.49,.55,.65,.75,.84,.93,.98,1 $(call part,recovery)

$(OUT)/ofoh_table_6_2.log:
	$(begin)
	$(flood_corrected)

$(OUT)/ofoh_table_6_3.log:
	$(begin)
	$(flood_corrected)
	$(flood_volumes)

$(OUT)/ofoh_table_6_4.log:
	$(begin)
	$(flood_corrected)
	$(flood_cut)
	$(flood_volumes)
	$(GEOINTERP) flood configs/ofoh_table_6_4.yaml $(call part,injection)

$(OUT)/pan_example_3_4.log:
	$(begin)
	$(foreach a,2 3 4 5 6 7 8 9 10,$(GEOINTERP) udis --levels 11 --generator 1,$(a) $(call part,$(a)) &&) true
	$(GEOINTERP) udis --factors 2 --levels 11 $(call part,best)

$(OUT)/pan_table_5_2.log:
	$(begin)
	$(GEOINTERP) mod --ti2 144 --deve 60 --schedule --months 144:204:1 $(call part,main)

$(OUT)/pan_table_5_3.log:
	$(begin)
	$(GEOINTERP) mod --ti2 174 --deve 5 --schedule --months 144:204:1 $(call part,main)

$(OUT)/pan_table_5_4.log:
	$(begin)
	$(GEOINTERP) lsq sample_data/schedule.deck --degree 4 $(call part,lsq)
	$(GEOINTERP) krig sample_data/schedule.deck --degree 2 $(call part,kriging)
	$(GEOINTERP) mod $(call part,reference)

$(OUT)/pan_table_5_5.log:
	$(begin)
	$(GEOINTERP) optimize configs/pan_schedule.yaml $(call part,main)

$(OUT)/pan_table_6_1.log:
	$(begin)
	$(GEOINTERP) cut --b 1:4:1 $(call part,analytical)
	$(GEOINTERP) cut --b 1:4:1 --method thesis $(call part,simulated)

$(OUT)/pan_figures_6_3_6_4.log:
	$(begin)
	$(GEOINTERP) cut sample_data/pattern.deck --optimum-every 20 $(call part,main)

# Each block: the 36 patterns of the design and the two surfaces through them; then those patterns' samples,
# through which the comparison fits surfaces of its own.
define block
$(GEOINTERP) optimize configs/pan_flood.yaml --budget 36 --set method=thesis --set pattern=$(PATTERN) --set rates=$(2) $(call part,$(1))
$(GEOINTERP) cut --b 1:4:1 --c -0.5:0.5:0.5 --d-over-b -0.5:0.5:0.5 --method thesis --pattern $(PATTERN) --rates $(2) --samples $(call part,samples$(1))
endef
comma := ,
rates = $(subst /,$(comma),$(1))
$(OUT)/pan_table_6_3.log: PATTERN = isolated
$(OUT)/pan_table_6_4.log: PATTERN = repeated
$(OUT)/pan_table_6_3.log $(OUT)/pan_table_6_4.log:
	$(begin)
	$(call block,1,$(call rates,1/1/1/1))
	$(call block,2,$(call rates,0.5/1.5/0.5/1.5))
	$(call block,3,$(call rates,0.5/0.5/1.5/1.5))
	$(call block,4,$(call rates,0.6/0.6/0.6/2.2))

$(OUT)/pan_table_6_5.log:
	$(begin)
	$(GEOINTERP) optimize configs/pan_flood.yaml $(call part,main)

$(OUT)/spalvins_tables_1_to_3.log:
	$(begin)
	$(GEOINTERP) join --regions --shape all --c 0:1:0.05 $(call part,main)

$(OUT)/spalvins_table_4.log:
	$(begin)
	$(GEOINTERP) join --regions --shape all --c 0:0.043:0.043 $(call part,main)
