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

/* These only say what the file is, and what to do. */
bool mps_recognises(const char *text);
void mps_refuse(file_model *model);
bool ampl_model_recognises(const char *text);
void ampl_model_refuse(file_model *model);
bool lp_solve_recognises(const char *text);
void lp_solve_refuse(file_model *model);

#endif
