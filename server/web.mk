# Builds the web page and the OpenAPI document into the library, as the table in web/assets.h.
WEB_FILES := $(sort $(shell find server/web -name '*.js' -o -name '*.css' -o -name '*.svg'))
WEB_ROUTES := /=server/web/index.html /openapi.json=api/openapi.json \
              $(foreach name,$(WEB_FILES),$(name:server/web/%=/static/%)=$(name))
WEB_TABLE := $(BUILD)/server/web/assets

# The folders are prerequisites so that a removed file leaves the table.
$(WEB_TABLE).c: server/web/embed.sh server/web/index.html api/openapi.json $(WEB_FILES) \
                $(shell find server/web -type d)
	@mkdir -p $(@D)
	@sh server/web/embed.sh $(WEB_ROUTES) > $@.partial
	@mv $@.partial $@

$(WEB_TABLE).o: $(WEB_TABLE).c server/web/assets.h
	$(COMPILE) -c -o $@ $<

$(LIBRARY): $(WEB_TABLE).o
