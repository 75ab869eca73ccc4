#include "solver/model/image_box.h"

/* The ends of a range of rational numbers. */
typedef struct {
    fmpq ends[2];
} range;

static void multiply(range *product, const range *factor) {
    fmpq *corners = _fmpq_vec_init(4);
    for (int i = 0; i < 4; i++)
        fmpq_mul(corners + i, product->ends + i / 2, factor->ends + i % 2);
    _fmpq_vec_sort(corners, 4);
    fmpq_swap(product->ends, corners);
    fmpq_swap(product->ends + 1, corners + 3);
    _fmpq_vec_clear(corners, 4);
}

static void read_range(range *box, const certified_number *number) {
    arf_t lower, upper;
    arf_init(lower);
    arf_init(upper);
    number_bounds(lower, upper, number);
    arf_get_fmpq(box->ends, lower);
    arf_get_fmpq(box->ends + 1, upper);
    for (int end = 0; number->is_rational && end < 2; end++)
        fmpq_set(box->ends + end, number->exact);
    arf_clear(lower);
    arf_clear(upper);
}

static void add_term(range *sum, const fmpq_mpoly_t poly, slong index, const range *box,
                     const fmpq_mpoly_ctx_t ring) {
    range term = {{{0, 1}, {0, 1}}};
    for (int end = 0; end < 2; end++)
        fmpq_mpoly_get_term_coeff_fmpq(term.ends + end, poly, index, ring);
    for (slong j = 0; j < fmpq_mpoly_ctx_nvars(ring); j++)
        for (ulong k = fmpq_mpoly_get_term_var_exp_ui(poly, index, j, ring); k > 0; k--)
            multiply(&term, box + j);
    for (int end = 0; end < 2; end++) {
        fmpq_add(sum->ends + end, sum->ends + end, term.ends + end);
        fmpq_clear(term.ends + end);
    }
}

certified_number *image_of_box(const model *source, const certified_number *coordinates) {
    const slong n = fmpq_mpoly_ctx_nvars(source->ring), count = source->images.length;
    range *box = (range *)_fmpq_vec_init(2 * (n + count)), *sums = box + n;
    for (slong j = 0; j < n; j++)
        read_range(box + j, coordinates + j);
    certified_number *image = numbers_new(count);
    for (slong i = 0; i < count; i++) {
        const fmpq_mpoly_struct *poly = source->images.items + i;
        for (slong term = 0; term < fmpq_mpoly_length(poly, source->ring); term++)
            add_term(sums + i, poly, term, box, source->ring);
        number_set_between(image + i, sums[i].ends, sums[i].ends + 1,
                           source->problem->options.digits);
    }
    _fmpq_vec_clear(box->ends, 2 * (n + count));
    return image;
}
