#include "solver/poly/integer_basis.h"

#include "solver/base/memory.h"

void integer_basis_init(integer_basis *basis, slong variable_count, ordering_t order) {
    *basis = (integer_basis){.present = true};
    fmpz_mpoly_ctx_init(basis->ring, variable_count, order);
}

void integer_basis_clear(integer_basis *basis) {
    for (slong i = 0; i < basis->length; i++)
        fmpz_mpoly_clear(basis->elements + i, basis->ring);
    flint_free(basis->elements);
    if (basis->present)
        fmpz_mpoly_ctx_clear(basis->ring);
    *basis = (integer_basis){0};
}

fmpz_mpoly_struct *integer_basis_append(integer_basis *basis) {
    basis->elements = array_resize(basis->elements, basis->length + 1, sizeof *basis->elements);
    fmpz_mpoly_struct *element = basis->elements + basis->length++;
    fmpz_mpoly_init(element, basis->ring);
    return element;
}
