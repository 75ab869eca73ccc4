/* Fixed random combinations of a vector's entries, which share its denominator. */
#ifndef CRITD_SOLVER_MULTIMODULAR_PROBES_H
#define CRITD_SOLVER_MULTIMODULAR_PROBES_H

#include "solver/multimodular/reconstruction.h"

/* Writes LATTICE_MAX_FRACTIONS of them. */
void probes_of_image(residue *probes, const residue *image, size_t length, residue p);

/* Let `found` agree modulo M with a vector whose numbers have at most B bits, and let its
 * denominator be prime to M. The two are equal if M has more than B bits and this margin. `lattice`
 * is that of the probes; the better it is reduced, the smaller the margin. */
slong margin_for_uniqueness(const rational_vector *found, const fraction_lattice *lattice);

#endif
