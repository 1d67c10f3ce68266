# ROWS names the parts to measure, and TRIES says of how many runs a time is the best. RELEASE_BUILD is the build
# folder of the release to compare with, if it is built already.
BENCH_OPTIONS = $(if $(TRIES),--tries '$(TRIES)') $(if $(RELEASE_BUILD),--release-build '$(RELEASE_BUILD)')

.PHONY: bench
bench: setup-bench ## measure speed and memory against the targets; ROWS="release peer" picks parts
	@$(MAKE) $(JOBS) all $(BUILD)/tools/icarus_speed
	@$(TOOLS) VERILATOR_LIBRARIES='$(VERILATOR_LIBRARIES)' \
	  LEFT_OUT='$(if $(HAS_SYSTEMC),,SystemC) $(if $(HAS_Z80),,libz80ex)' \
	  $(PYTHON) -B -m scripts.bench $(BENCH_OPTIONS) $(BUILD) $(ROWS)
