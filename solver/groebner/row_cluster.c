#include "solver/groebner/row_cluster.h"

#include <stdatomic.h>
#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/linalg/matrix.h"

/* Bounds the search when rows are all unlike. */
enum { CLUSTERS_TRIED = 64 };

enum { FILL_GRAIN = 8 };

typedef struct {
    uint64_t *columns; /* a bit for each */
    size_t column_count, row_count, entry_count;
} growing_cluster;

WIDEST_VECTORS static size_t mark_nonzero(uint64_t *bits, const residue *row, size_t width) {
    size_t count = 0;
    for (size_t start = 0; start < width; start += 64) {
        size_t length = FLINT_MIN(64, width - start);
        uint8_t flags[64] = {0};
#pragma omp simd
        for (size_t j = 0; j < length; j++)
            flags[j] = row[start + j] != 0;
        uint64_t word = 0;
        for (size_t byte = 0; byte < 8; byte++) {
            uint64_t eight = 0;
            for (size_t j = 0; j < 8; j++)
                eight |= (uint64_t)flags[8 * byte + j] << (8 * j);
            /* The product gathers the low bit of each byte in the top byte. */
            word |= (eight * UINT64_C(0x0102040810204080) >> 56) << (8 * byte);
        }
        bits[start / 64] = word;
        count += __builtin_popcountll(word);
    }
    return count;
}

typedef struct {
    row_set rows;
    size_t width, words;
    uint64_t *bits;
    size_t *entries;
} row_marks;

static void mark_rows(void *context, work_piece piece) {
    const row_marks *marks = context;
    for (size_t row = piece.first; row < piece.end; row++)
        marks->entries[row] =
            mark_nonzero(marks->bits + row * marks->words, row_at(marks->rows, row), marks->width);
}

/* Takes the row in if it overlaps the cluster and leaves it dense enough. */
static bool join_cluster(growing_cluster *into, const uint64_t *bits, size_t entries,
                         size_t words) {
    size_t fresh = 0;
    for (size_t w = 0; w < words; w++)
        if ((bits[w] & ~into->columns[w]) != 0)
            fresh += __builtin_popcountll(bits[w] & ~into->columns[w]);
    size_t columns = into->column_count + fresh;
    if (into->row_count > 0 &&
        (5 * fresh > 3 * entries || columns > 4 * entries ||
         columns * (into->row_count + 1) > 3 * (into->entry_count + entries)))
        return false;
    for (size_t w = 0; w < words; w++)
        into->columns[w] |= bits[w];
    *into =
        (growing_cluster){into->columns, columns, into->row_count + 1, into->entry_count + entries};
    return true;
}

static row_cluster finished_cluster(const growing_cluster *from, size_t words) {
    row_cluster cluster = {.rows = array_new(from->row_count, sizeof(uint32_t)),
                           .columns = array_new(from->column_count, sizeof(uint32_t))};
    for (size_t w = 0; w < words; w++)
        for (uint64_t bits = from->columns[w]; bits != 0; bits &= bits - 1)
            cluster.columns[cluster.column_count++] = (uint32_t)(64 * w + __builtin_ctzll(bits));
    return cluster;
}

void clusters_find(cluster_list *clusters, row_set rows, size_t count, size_t width) {
    size_t words = (width + 63) / 64, cluster_count = 0;
    row_marks marks = {rows, width, words, array_new(count * words, sizeof(uint64_t)),
                       array_new(count, sizeof(size_t))};
    run_ranges(threads_for(16 * (double)(count * width)), count, 1, mark_rows, &marks);
    growing_cluster *grown = array_new(count, sizeof *grown);
    size_t *cluster_of = array_new(count, sizeof *cluster_of);
    for (size_t row = 0; row < count; row++) {
        const uint64_t *bits = marks.bits + row * words;
        size_t chosen = cluster_count - FLINT_MIN(cluster_count, CLUSTERS_TRIED);
        for (;; chosen++) {
            if (chosen == cluster_count)
                grown[cluster_count++] =
                    (growing_cluster){.columns = array_zeroed(words, sizeof *bits)};
            if (join_cluster(grown + chosen, bits, marks.entries[row], words))
                break;
        }
        cluster_of[row] = chosen;
    }
    *clusters = (cluster_list){array_new(cluster_count, sizeof(row_cluster)), cluster_count};
    for (size_t i = 0; i < cluster_count; i++) {
        clusters->items[i] = finished_cluster(grown + i, words);
        flint_free(grown[i].columns);
    }
    for (uint32_t row = 0; row < count; row++) {
        row_cluster *cluster = clusters->items + cluster_of[row];
        cluster->rows[cluster->row_count++] = row;
    }
    flint_free(cluster_of);
    flint_free(grown);
    flint_free(marks.entries);
    flint_free(marks.bits);
}

void clusters_merge(cluster_list *clusters, size_t width) {
    const size_t words = divide_up(width, 64);
    growing_cluster all = {.columns = array_zeroed(words, sizeof(uint64_t)), .column_count = width};
    for (const row_cluster *cluster = clusters->items; cluster < clusters->items + clusters->count;
         cluster++) {
        all.row_count += cluster->row_count;
        for (size_t c = 0; c < cluster->column_count; c++)
            all.columns[cluster->columns[c] / 64] |= UINT64_C(1) << cluster->columns[c] % 64;
    }
    row_cluster merged = finished_cluster(&all, words);
    for (; merged.row_count < all.row_count; merged.row_count++)
        merged.rows[merged.row_count] = (uint32_t)merged.row_count;
    flint_free(all.columns);
    clusters_clear(clusters);
    *clusters = (cluster_list){array_copy(&merged, 1, sizeof merged), 1};
}

void clusters_clear(cluster_list *clusters) {
    for (size_t i = 0; i < clusters->count; i++) {
        flint_free(clusters->items[i].rows);
        flint_free(clusters->items[i].columns);
    }
    flint_free(clusters->items);
    *clusters = (cluster_list){0};
}

typedef struct {
    const poly_block *block;
    const row_cluster *cluster;
    row_set rows;
    size_t width;
    atomic_bool overflows;
} block_filling;

/* Goes by stretches of adjacent columns, which are long in the dense case. */
static void fill_rows(void *context, work_piece piece) {
    block_filling *work = context;
    const row_cluster *cluster = work->cluster;
    for (size_t c = 0, gap = 0;;) {
        size_t start = c < cluster->column_count ? cluster->columns[c] : work->width, length = 0;
        while (c + length < cluster->column_count && cluster->columns[c + length] == start + length)
            length++;
        for (size_t i = piece.first; i < piece.end; i++) {
            const residue *row = row_at(work->rows, cluster->rows[i]);
            if (row_leading_column(row + gap, start - gap) < start - gap)
                work->overflows = true;
            memcpy(block_row(work->block, i) + c, row + start, length * sizeof *row);
        }
        if (length == 0)
            return;
        c += length;
        gap = start + length;
    }
}

static void move_rows(void *context, work_piece piece) {
    const block_filling *work = context;
    for (size_t i = piece.first; i < piece.end; i++) {
        fill_rows(context, (work_piece){i, i + 1, piece.worker});
        array_discard(row_at(work->rows, work->cluster->rows[i]), work->width * sizeof(residue));
    }
}

bool cluster_fill(poly_block *block, const row_cluster *cluster, row_set rows, size_t width) {
    block_filling work = {block, cluster, rows, width, false};
    run_ranges(threads_for(16 * (double)(cluster->row_count * width)), cluster->row_count,
               FILL_GRAIN, rows_are_huge(cluster->row_count, width) ? move_rows : fill_rows, &work);
    return !work.overflows;
}
