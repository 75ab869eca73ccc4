/* A result in one short line, for lists of jobs. */
#ifndef CRITD_SERVER_DISPATCH_OUTCOME_H
#define CRITD_SERVER_DISPATCH_OUTCOME_H

#include "api/base/short_line.h"
#include "db/payload.h"

/* Such as "Minimum: -1" or "4 critical points, 2 real"; empty if the result has nothing to tell. It
 * takes little memory, whatever the size of the result. */
short_line outcome_line(const payload *result);

#endif
