# One libFuzzer program for each tb/fuzz/NAME.cpp, under ASan and UBSan. `make fuzz-NAME` runs one.
FUZZ := $(BUILD)/fuzz
FUZZ_CXX ?= clang++
FUZZ_SECONDS ?= 600
FUZZERS := $(patsubst tb/fuzz/%.cpp,%,$(wildcard tb/fuzz/*.cpp))
FUZZ_FLAGS := -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all

# What each needs beside fuzz_common, and the longest input that is worth its time.
fuzz_common := $(addprefix cpp_models/common/,deflate.cpp files.cpp platform.cpp text.cpp text_encoding.cpp)
fuzz_sources_hex := $(wildcard cpp_models/programs/*.cpp)
fuzz_sources_directories := $(wildcard cpp_models/filesystems/*.cpp) $(addprefix cpp_models/media/,altair_codec.cpp flux.cpp)
fuzz_sources_imd := $(addprefix cpp_models/media/,flux.cpp ibm/ibm_decoder.cpp ibm/ibm_encoder.cpp ibm/imd_file.cpp)
fuzz_sources_hfe := $(shell find cpp_models/media -name '*.cpp')
fuzz_sources_scp := $(fuzz_sources_hfe)
fuzz_sources_kryoflux := $(fuzz_sources_hfe)
fuzz_sources_raw_images := $(fuzz_sources_hfe) $(fuzz_sources_directories)
fuzz_sources_basic := $(addprefix cpp_models/filesystems/,basic_listing.cpp text_files.cpp)
fuzz_sources_vcd := $(filter-out %/fst_reader.cpp %/trace_reader.cpp %/findings_report.cpp %/pin_margins.cpp, \
  $(shell find sim/observe/readers sim/observe/rules -name '*.cpp'))
fuzz_sources_csv := $(fuzz_sources_vcd)
fuzz_sources_sr := $(fuzz_sources_vcd)
fuzz_sources_snapshot := sim/host/json/gzipped_json.cpp $(addprefix sim/host/snapshot/,snapshot_document.cpp stored_text.cpp)
fuzz_sources_tape := $(wildcard cpp_models/programs/*.cpp)
fuzz_sources_audio := $(wildcard cpp_models/tape/*.cpp) sim/machine/peripherals/tape_file.cpp sim/host/audio/sound_files.cpp
fuzz_sources_symbols := $(wildcard cpp_models/symbols/*.cpp)
fuzz_sources_diagnosis := $(addprefix sim/observe/diagnosis/,behaviour.cpp case.cpp readings.cpp) sim/kernel/quantities.cpp
fuzz_length_diagnosis := 2048
fuzz_length_tape := 2048
fuzz_length_audio := 8192
fuzz_length_symbols := 2048
fuzz_length_snapshot := 4096
fuzz_length_sr := 2048
fuzz_length_vcd := 4096
fuzz_length_csv := 1024
fuzz_length_hfe := 100000
fuzz_length_scp := 300000
fuzz_length_kryoflux := 100000
fuzz_length_raw_images := 12000
fuzz_length_basic := 512
fuzz_length_imd := 8192
fuzz_length_hex := 2048
fuzz_length_directories := 400

# Loops over flux and sound have no magic numbers to discover, and run several times faster without the search for them.
fuzz_flux_loops := flux altair_codec capture/hfe_stream capture/recording capture/track_evidence ibm/ibm_decoder ibm/ibm_encoder
$(fuzz_flux_loops:%=$(FUZZ)/obj/cpp_models/media/%.o): FUZZ_LESS := -fno-sanitize-coverage=trace-cmp
$(FUZZ)/obj/cpp_models/tape/%.o: FUZZ_LESS := -fno-sanitize-coverage=trace-cmp

$(FUZZ)/obj/%.o: %.cpp $(TOOLCHAIN)
	$(call say,clang++,$<)
	@$(FUZZ_CXX) $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link,address,undefined $(FUZZ_LESS) $(INCLUDES) -MMD -MP -c $< -o $@

$(FUZZERS:%=$(FUZZ)/%): $(FUZZ)/%: $(FUZZ)/obj/tb/fuzz/%.o $(fuzz_common:%.cpp=$(FUZZ)/obj/%.o)
	$(call say,link,$@)
	@$(FUZZ_CXX) -fsanitize=fuzzer,address,undefined $^ $(FMT_LIBRARIES) $(call package_flags,--libs,zlib libzip sndfile) -o $@
$(foreach name,$(FUZZERS),$(eval $(FUZZ)/$(name): $(fuzz_sources_$(name):%.cpp=$(FUZZ)/obj/%.o)))

.PHONY: fuzz fuzzers $(FUZZERS:%=fuzz-%) ready-to-fuzz
fuzzers: $(FUZZERS:%=$(FUZZ)/%)
fuzz: $(FUZZERS:%=fuzz-%) ## run each parser's fuzzer for FUZZ_SECONDS (600)

# One make builds for all, since the fuzzers share objects and may run side by side.
ready-to-fuzz: setup-fuzz
	@$(MAKE) $(JOBS) fuzzers $(BUILD)/ttl8800

$(FUZZERS:%=fuzz-%): fuzz-%: ready-to-fuzz
	@$(PYTHON) -B -m scripts.fuzz_seeds $* $(FUZZ)/corpus/$* $(BUILD)/ttl8800
	$(FUZZ)/$* -max_total_time=$(FUZZ_SECONDS) -max_len=$(or $(fuzz_length_$*),65536) -timeout=60 -malloc_limit_mb=256 \
	  -entropic_scale_per_exec_time=1 -print_final_stats=1 -artifact_prefix=$(FUZZ)/$*- $(FUZZ)/corpus/$*

-include $(shell find $(FUZZ)/obj -name '*.d' 2>/dev/null)
