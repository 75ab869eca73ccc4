#ifndef CRITD_API_VERSION_H
#define CRITD_API_VERSION_H

#define CRITD_VERSION "1.0.0"

#endif
