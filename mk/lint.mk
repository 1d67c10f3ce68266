.PHONY: lint linters format
lint: setup-lint ## run the linters and the type checkers; FILES="a b" limits them
	@$(MAKE) linters

# A card's glue is compiled against the class that Verilator makes of its slot.
$(GEN)/card/Vcard.h: $(TOOLCHAIN)
	@mkdir -p $(@D) && echo 'module slot(input clk, rise, strobe, input [63:0] bus, socket, output [63:0] outputs); endmodule' >$(@D)/slot.sv
	@$(VERILATOR) --cc --savable --prefix Vcard --Mdir $(@D) $(@D)/slot.sv >/dev/null

linters: $(NETLIST_HEADERS) $(GEN)/card/Vcard.h
	@scripts/check_links.py
	@$(PYTHON) scripts/check_layers.py
	@$(TOOLS) CORES=$(CORES) PATH="$$PATH:$(abspath $(BUILD))/ruff/bin" UNCOMPILABLE='$(strip $(SOURCES_LACKING_LIBRARY))' \
	  scripts/lint.sh $(FILES) -- -std=c++20 $(DEFINES) $(TEST_DEFINES) $(INCLUDES) -isystem $(GEN)/card

format: ## lay out the C++, TypeScript, HTML and CSS
	@git ls-files -co --exclude-standard '*.cpp' '*.hpp' | xargs clang-format -i
	@git ls-files -co --exclude-standard '*.ts' '*.js' '*.css' '*.html' | xargs node_modules/.bin/prettier --write --log-level warn
