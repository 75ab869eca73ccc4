/* The image of a point that is known only by its printed coordinates. */
#ifndef CRITD_SOLVER_MODEL_IMAGE_BOX_H
#define CRITD_SOLVER_MODEL_IMAGE_BOX_H

#include "solver/algebraic/number.h"
#include "solver/model/model.h"

/* For a distance. The enclosures are exact at a rational point, and else as wide as the box makes
 * them. To release with numbers_free. */
certified_number *image_of_box(const model *source, const certified_number *coordinates);

#endif
