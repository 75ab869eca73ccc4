# The web page's tests in Chromium, and its linters.
NODE_TOOLS := tests/browser/node_modules
WEB_SOURCES := server/web $(wildcard tests/browser/*.js)

$(NODE_TOOLS)/.package-lock.json: tests/browser/package-lock.json
	cd tests/browser && npm ci --include=dev --ignore-scripts --no-audit --no-fund

.PHONY: test-browser lint-web
test-browser: $(BUILD)/critd $(NODE_TOOLS)/.package-lock.json
	CRITD=$(abspath $(BUILD)/critd) node --test tests/browser/*.test.js

lint-web: $(NODE_TOOLS)/.package-lock.json
	$(NODE_TOOLS)/.bin/prettier --print-width 100 --log-level warn --ignore-unknown --check \
	    $(WEB_SOURCES) api/openapi.json
	$(NODE_TOOLS)/.bin/eslint --config tests/browser/eslint.config.js $(WEB_SOURCES)
	$(NODE_TOOLS)/.bin/tsc --project tests/browser
