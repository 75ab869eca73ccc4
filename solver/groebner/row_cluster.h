/* Cutting reduced rows into blocks. Rows with like supports share a block; a row like no other gets
 * its own, which is then a sparse row. */
#ifndef CRITD_SOLVER_GROEBNER_ROW_CLUSTER_H
#define CRITD_SOLVER_GROEBNER_ROW_CLUSTER_H

#include "solver/groebner/basis.h"

/* The rows and columns of a matrix that make one block. */
typedef struct {
    uint32_t *rows, *columns; /* both increasing */
    size_t row_count, column_count;
} row_cluster;

typedef struct {
    row_cluster *items;
    size_t count;
} cluster_list;

/* Groups the rows; each cluster gets the columns in which one of its rows is not zero. */
void clusters_find(cluster_list *clusters, row_set rows, size_t count, size_t width);
/* One cluster of all their rows and columns.  */
void clusters_merge(cluster_list *clusters, size_t width);
void clusters_clear(cluster_list *clusters);

/* Whether so many rows are too large to be held twice. */
static inline bool rows_are_huge(size_t count, size_t width) {
    return count * width >= (size_t)24 << 20;
}

/* Copies the cluster to the block, and may spoil its rows. Returns false if one of its rows is not
 * zero outside its columns. */
bool cluster_fill(poly_block *block, const row_cluster *cluster, row_set rows, size_t width);

#endif
