# The browser page: the core as WebAssembly, in one file with its user interface. See docs/tasks/browser.md.
WEB := $(BUILD)/web
EMXX ?= em++

# Debian's emscripten has no zlib, libpng or libz80ex, and a page can start no program.
WEB_SOURCES := $(PAGE_SOURCES) sim/host/panel/hand.cpp sim/host/console/typist.cpp \
  $(filter-out cpp_models/z80/% %/common/picture.cpp %/common/deflate.cpp,$(filter cpp_models/%,$(SOURCES))) \
  $(filter sim/kernel/% sim/machine/% $(foreach board,dcdd panel pio ram1k serial vi vti,sim/boards/$(board)/%),$(SOURCES)) \
  $(filter-out %/channel_map.cpp %/trace_check.cpp,$(filter sim/observe/rules/%,$(SOURCES))) \
  $(addprefix sim/observe/trace/,bus_log.cpp signal_history.cpp trace_file.cpp trace_writer.cpp vcd_writer.cpp)
WEB_TOPS := $(filter-out dg,$(TOPS))
WEB_OBJECTS := $(WEB_SOURCES:%.cpp=$(WEB)/obj/%.o) $(addprefix $(WEB)/gen/,assets.o verilated.o verilated_threads.o) \
  $(foreach top,$(WEB_TOPS),$(addprefix $(WEB)/gen/$(top)_,tables.o fast.o reference.o))

WEB_OPTIMISE := -O3
WEB_FLAGS := -std=c++20 -fwasm-exceptions -DVL_IGNORE_UNKNOWN_ARCH -DFMT_HEADER_ONLY -DTTL8800_PORTABLE $(filter -DTTL8800_%,$(DEFINES)) \
  -I. -I$(GEN) -isystem $(WEB)/include -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd
WEB_PRECOMPILED := $(WEB)/gen/precompiled.pch
compile_for_web = $(EMXX) $(WEB_FLAGS) $(WEB_OPTIMISE) -include-pch $(WEB_PRECOMPILED) -MMD -MP -c $< -o $@
$(addprefix $(WEB)/obj/,$(addsuffix .o,$(COLD) cpp_models/filesystems/% cpp_models/symbols/%)): private WEB_OPTIMISE = -O1
$(WEB)/gen/%_tables.o $(WEB)/gen/%_reference.o: private WEB_OPTIMISE = -O1

# These libraries are only headers. The rest of the system's folder of headers must stay out of sight.
$(WEB)/include:
	@mkdir -p $@.new && for header in fmt/format.h nlohmann/json.hpp toml++/toml.h; do \
	  found=$$(echo "#include <$$header>" | $(CXX) -std=c++20 $(INCLUDES) -M -x c++ - | tr ' ' '\n' | grep -m1 "/$$header$$") && \
	  ln -sfn "$${found%/*}" $@.new/ || exit 1; done && mv $@.new $@

$(WEB_PRECOMPILED): sim/host/web/precompiled.hpp sim/host/web/old_libcxx.hpp mk/precompiled.hpp | $(WEB)/include
	$(call say,headers,wasm)
	@$(EMXX) $(WEB_FLAGS) $(WEB_OPTIMISE) -fpch-instantiate-templates -x c++-header $< -o $@

$(WEB)/obj/%.o: %.cpp $(WEB_PRECOMPILED) | $(NETLIST_HEADERS)
	$(call say,em++,$<)
	@$(compile_for_web)

$(WEB)/gen/%_tables.o: $(NETLISTS)/%_tables.cpp $(WEB_PRECOMPILED)
	$(call say,em++,$(<F))
	@$(compile_for_web)

$(WEB)/gen/%.o: $(NETLISTS)/%.cpp $(NETLISTS)/%/all.cpp $(WEB_PRECOMPILED)
	$(call say,em++,$(<F))
	@$(compile_for_web) -w

$(WEB)/gen/verilated.o $(WEB)/gen/verilated_threads.o: $(WEB)/gen/%.o: $(VERILATOR_INCLUDE)/%.cpp $(WEB_PRECOMPILED)
	$(call say,em++,$(<F))
	@$(compile_for_web) -w

$(WEB)/gen/assets.o: $(GEN)/assets.cpp $(WEB_PRECOMPILED)
	@$(compile_for_web)

# A worker has the files in memory, and is handed the WebAssembly: the glue never has to fetch it.
$(WEB)/gen/core.js: $(WEB_OBJECTS)
	$(call say,link,$(@D)/core.wasm)
	@NODE_PATH=/usr/share/nodejs $(EMXX) -O2 -fwasm-exceptions --no-entry $^ -o $@ -sENVIRONMENT=worker \
	  -sMODULARIZE -sEXPORT_NAME=makeCore -sALLOW_MEMORY_GROWTH -sWASM_BIGINT -sDYNAMIC_EXECUTION=0 \
	  -sEXPORTED_FUNCTIONS=_ttl8800_ask,_malloc,_free -sEXPORTED_RUNTIME_METHODS=FS,UTF8ToString,allocateUTF8

$(WEB)/index.html: $(WEB)/gen/core.js $(wildcard sim/host/web/page/* sim/host/web/worker/* sim/host/web/*.ts) \
    $(wildcard scripts/web/*.ts scripts/schematics/figure.ts docs/schematics/*.svg) $(NODE_MODULES)
	$(call say,page,$@)
	@scripts/run-ts.sh scripts/web/bundle.ts $(WEB) $(VERSION) '$(VERILATOR_INCLUDE)' "$$(em-config EMSCRIPTEN_ROOT)"

.PHONY: web test-web bench-web
web: setup-web ## build the browser page, build/web/index.html
	@$(MAKE) $(JOBS) $(WEB)/index.html

test-web: setup-browser ## build the page and the program, and try the page in Chromium
	@$(MAKE) $(JOBS) $(BUILD)/ttl8800 $(WEB)/index.html
	@scripts/run-ts.sh tb/web/main.ts $(BUILD) $(CASE)

bench-web: setup-browser ## measure the page's size, start and speed against the targets
	@$(MAKE) $(JOBS) $(BUILD)/ttl8800 $(WEB)/index.html
	@scripts/run-ts.sh scripts/web/bench.ts $(BUILD)

-include $(shell find $(WEB) -name '*.d' 2>/dev/null)
