# The package's src/Makefile, which `pkg install` runs.
MKOCTFILE ?= mkoctfile
NATIVE := $(filter -l%,$(shell cat native-libs.txt))
ifeq ($(shell uname),Linux)
NATIVE += -Wl,--exclude-libs,ALL
OPTIONAL := phstat_zeros.oct
else ifeq ($(OS),Windows_NT)
NATIVE += -loctave
endif

# pkg puts compiled files into a folder of this name.
BINARIES := ../inst/$(shell $(MKOCTFILE) -p CANONICAL_HOST_TYPE)-$(shell $(MKOCTFILE) -p API_VERSION)

# Octave takes the help of a MEX file from a .m file beside it, and pkg warns of a function without help.
all: phstat_mex.mex $(OPTIONAL)
	mkdir -p $(BINARIES)
	printf 'function phstat_mex()\n%%PHSTAT_MEX   The compiled part of phstat. It is internal; see HELP PHSTAT.\nend\n' >$(BINARIES)/phstat_mex.m

phstat_mex.mex: $(wildcard *.c) libphstat.a
	$(MKOCTFILE) --mex -std=gnu99 -o $@ $^ $(NATIVE)

# This file only saves time, so an Octave that cannot compile it does without.
phstat_zeros.oct: phstat_zeros.cc
	-$(MKOCTFILE) -s -o $@ $<
