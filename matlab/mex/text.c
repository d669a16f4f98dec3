/* Texts between the host and the library, which holds them in UTF-8.
 *
 * Octave's characters are the bytes of UTF-8, and MATLAB's are UTF-16. mxGetString and mxCreateString would go through
 * the locale's encoding, which turns every character that it lacks into the same one. */
#include "gateway.h"

#include <string.h>

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES = 0x400, BEYOND_16_BITS = 0x10000 };

static const bool HOST_HAS_BYTES = sizeof(mxChar) == 1;

/* Writes one character, and returns the end of its bytes. */
static char *put_utf8(char *out, uint32_t code) {
    static const unsigned char leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= BEYOND_16_BITS);
    *out++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0) {
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    }
    return out;
}

phstat_array text_from_host(const mxArray *value) {
    size_t count = (size_t)mxGetNumberOfElements(value);
    const mxChar *units = count ? mxGetChars(value) : NULL;
    char *text = mxCalloc(3 * count + 1, 1), *end = text;
    for (size_t k = 0; k < count; k++) {
        uint32_t code = (uint32_t)units[k], next = k + 1 < count ? (uint32_t)units[k + 1] : 0;
        if (HOST_HAS_BYTES) {
            *end++ = (char)code;
        } else if (code - HIGH_SURROGATE < SURROGATES && next - LOW_SURROGATE < SURROGATES) {
            end = put_utf8(end, BEYOND_16_BITS + (code - HIGH_SURROGATE) * SURROGATES + (next - LOW_SURROGATE));
            k++;
        } else {
            end = put_utf8(end, code);
        }
    }
    return phstat_text(text);
}

mxArray *text_to_host(const char *text) {
    if (HOST_HAS_BYTES || !*text) {
        return mxCreateString(text);
    }
    mxChar *units = mxCalloc(strlen(text), sizeof *units);
    size_t count = 0;
    for (const unsigned char *byte = (const unsigned char *)text; *byte;) {
        int more = (*byte >= 0xc0) + (*byte >= 0xe0) + (*byte >= 0xf0);
        uint32_t code = *byte++ & (more ? 0x3f >> more : 0xff);
        for (; more > 0 && (*byte & 0xc0) == 0x80; more--) {
            code = code << 6 | (*byte++ & 0x3f);
        }
        if (code >= BEYOND_16_BITS) {
            units[count++] = (mxChar)(HIGH_SURROGATE + (code - BEYOND_16_BITS) / SURROGATES);
            code = LOW_SURROGATE + code % SURROGATES;
        }
        units[count++] = (mxChar)code;
    }
    mwSize sizes[] = {1, (mwSize)count};
    mxArray *array = mxCreateCharArray(2, sizes);
    memcpy(mxGetChars(array), units, count * sizeof *units);
    return array;
}
