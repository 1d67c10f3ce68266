# `make setup-GROUP` installs what one kind of work needs. scripts/setup.sh has the groups.
# Make has looked for the tools before they are installed, so a target that sets up goes on with $(MAKE).
COMPILING_SETUPS := $(addprefix setup-,parts build boards test lint fuzz bench deb slurm web browser)
OTHER_SETUPS := setup-waves setup-synthesis setup-schematics
SET_UP = $(TOOLS) BUILD='$(BUILD)' WITH_SYSTEMC='$(WITH_SYSTEMC)' WITH_Z80='$(WITH_Z80)' scripts/setup.sh

.PHONY: setup $(COMPILING_SETUPS) $(OTHER_SETUPS) $(COMPILING_SETUPS:%=%-packages)
setup: ## install what building, testing and packaging need; setup-build installs only the first
	@$(SET_UP)

# A recipe is expanded before any of it runs, so the check of what was installed needs a target of its own.
$(COMPILING_SETUPS): %: %-packages
	@: $(require_toolchain)

$(COMPILING_SETUPS:%=%-packages): setup-%-packages:
	@$(SET_UP) $*

$(OTHER_SETUPS): setup-%:
	@$(SET_UP) $*
