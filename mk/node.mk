# npm's packages, for the schematics, the page and the linters. `make`, `make demo` and `make test` need none.
NODE_MODULES := node_modules/.package-lock.json

$(NODE_MODULES): package-lock.json
	@echo "setup: will install, with npm into node_modules: the packages of package-lock.json"
	@npm ci --no-audit --no-fund --loglevel=error >/dev/null && touch $@

linters format: $(NODE_MODULES)
