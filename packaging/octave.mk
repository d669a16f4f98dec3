# The package's src/Makefile, which `pkg install` runs.
MKOCTFILE ?= mkoctfile
NATIVE := $(filter -l%,$(shell cat native-libs.txt))
ifeq ($(shell uname),Linux)
HIDE := -Wl,--exclude-libs,ALL
endif

phstat_mex.mex: $(wildcard *.c) libphstat.a
	$(MKOCTFILE) --mex -std=gnu99 -o $@ $^ $(NATIVE) $(HIDE)
