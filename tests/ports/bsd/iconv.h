/* The prototypes of iconv as the BSDs have them, over the functions of this system: the state is a
 * pointer to a struct, and the source is const. */
#pragma once

#include <stddef.h>

extern "C" {
typedef struct bsd_iconv* iconv_t;
iconv_t iconv_open(const char* to, const char* from);
size_t iconv(iconv_t state, const char** from, size_t* unread, char** to, size_t* room);
int iconv_close(iconv_t state);
}
