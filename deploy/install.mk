# `make install` and `make uninstall` honour PREFIX and DESTDIR; `make deb` builds a Debian package.
PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/.*CRITD_VERSION "\(.*\)"/\1/p' api/base/version.h)
INSTALLED_PROGRAM = $(DESTDIR)$(PREFIX)/bin/critd
INSTALLED_MANUAL = $(DESTDIR)$(PREFIX)/share/man/man1/critd.1
INSTALLED_DOCS = $(DESTDIR)$(PREFIX)/share/doc/critd

define install_files
install -D -m 755 $(BUILD)/critd "$(INSTALLED_PROGRAM)"
install -D -m 644 deploy/critd.1 "$(INSTALLED_MANUAL)"
install -D -m 644 -t "$(INSTALLED_DOCS)/examples" \
    deploy/critd.conf deploy/critd.service deploy/nginx.conf deploy/slurm-override.conf
find $(wildcard README.md) docs -type f -exec install -D -m 644 {} "$(INSTALLED_DOCS)/{}" \;
endef

.PHONY: install uninstall deb
install: $(BUILD)/critd
	$(install_files)

uninstall:
	rm -rf "$(INSTALLED_PROGRAM)" "$(INSTALLED_MANUAL)" "$(INSTALLED_DOCS)"

deb: override PREFIX = /usr
deb: override DESTDIR = $(BUILD)/deb/debian/critd
deb: $(BUILD)/critd
	rm -rf $(BUILD)/deb
	$(install_files)
	sh deploy/debian/build.sh $(BUILD)/deb $(VERSION) $(BUILD)
