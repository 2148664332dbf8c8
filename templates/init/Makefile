DIR ?= problems
OUT ?= out

.PHONY: report watch check

report:
	kbreport report "$(DIR)" --out "$(OUT)"

watch:
	kbreport report "$(DIR)" --out "$(OUT)" --open --watch

check:
	kbreport check "$(DIR)"
