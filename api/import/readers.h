/* One reader for each format. `recognises` looks at the text of a source and changes nothing.
 * `read` fills the model, or makes its source fail. */
#ifndef CRITD_API_IMPORT_READERS_H
#define CRITD_API_IMPORT_READERS_H

#include "api/import/model.h"

bool nl_recognises(const char *text);
void nl_read(file_model *model);

bool gams_recognises(const char *text);
void gams_read(file_model *model);

/* Also for PIP, which only adds to the LP format. */
bool lp_recognises(const char *text);
void lp_read(file_model *model);

bool poema_recognises(const char *text);
void poema_read(file_model *model);

bool msolve_recognises(const char *text);
void msolve_read(file_model *model);

#endif
