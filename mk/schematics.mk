# The boards' schematics. See docs/reference/schematics.md.
DRAW = $(TOOLS) $(PYTHON) -B -m scripts.schematics $(TOPS)

.PHONY: schematics schematics-drawn schematics-checked
schematics: setup-schematics ## draw every board into docs/schematics, and list the sheets on the boards' pages
	@$(MAKE) schematics-drawn

schematics-drawn: $(NODE_MODULES)
	@$(DRAW)

schematics-checked: $(NODE_MODULES)
	@$(DRAW) --check

linters: $(if $(FILES),,schematics-checked)
