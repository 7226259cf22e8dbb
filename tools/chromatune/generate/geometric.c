/* Random points in the unit square, joined when they lie within a radius. A grid of cells no
 * narrower than the radius confines the search to neighbouring cells. */
#include "tools/chromatune/generate/families.h"

#include <stdlib.h>

enum { BISECTIONS = 100 };

typedef struct {
    double x, y;
    int32_t vertex;
} point;

typedef struct {
    int32_t side;    /* cells along one side */
    int32_t *starts; /* cell c holds points[starts[c]..starts[c + 1] - 1] */
    point *points;
} point_grid;

/* The probability that two random points of the unit square lie within r. */
static double density_at(double r) {
    double s = r * r;
    if (r <= 1) {
        return M_PI * s - 8 * s * r / 3 + s * s / 2;
    }
    return r >= M_SQRT2 ? 1
                        : 1.0 / 3 + (M_PI - 2) * s - s * s / 2 + 4 * (2 * s + 1) * sqrt(s - 1) / 3 -
                              4 * s * acos(1 / r);
}

static double radius_for(double density) {
    double low = density < 1 ? 0 : M_SQRT2;
    double high = M_SQRT2;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        *(density_at(middle) < density ? &low : &high) = middle;
    }
    return low;
}

static point draw_point(ct_random *random, int32_t vertex) {
    double x = ct_random_unit(random);
    return (point){x, ct_random_unit(random), vertex};
}

static int32_t cell_of(const point_grid *grid, point p) {
    return (int32_t)(p.y * grid->side) * grid->side + (int32_t)(p.x * grid->side);
}

/* A counting sort that draws the points twice rather than store them twice. */
static void place_points(point_grid *grid, int32_t count, uint64_t seed) {
    ct_random random = ct_random_stream(seed, 0);
    for (int32_t v = 0; v < count; v++) {
        grid->starts[cell_of(grid, draw_point(&random, v))]++;
    }
    for (int32_t cell = 0; cell < grid->side * grid->side; cell++) {
        grid->starts[cell + 1] += grid->starts[cell];
    }
    random = ct_random_stream(seed, 0);
    for (int32_t v = 0; v < count; v++) {
        point p = draw_point(&random, v);
        grid->points[--grid->starts[cell_of(grid, p)]] = p;
    }
}

/* Joins points[index] to the near points after it, which lie in its row of cells or the next. */
static bool join_near(const point_grid *grid, int32_t index, double radius, ct_edge_buffer *out) {
    point p = grid->points[index];
    int32_t side = grid->side;
    int32_t own_row = cell_of(grid, p) / side;
    int32_t column = cell_of(grid, p) % side;
    for (int32_t row = own_row; row <= own_row + 1 && row < side; row++) {
        int32_t first =
            row == own_row ? index + 1 : grid->starts[row * side + column - (column > 0)];
        int32_t end = grid->starts[row * side + column + (column + 1 < side) + 1];
        for (int32_t i = first; i < end; i++) {
            point q = grid->points[i];
            double squared = (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y);
            if (squared < radius * radius && !ct_edge_buffer_add(out, p.vertex, q.vertex)) {
                return false;
            }
        }
    }
    return true;
}

bool ct_generate_geometric(const ct_recipe *recipe, ct_edge_buffer *out) {
    double radius = recipe->radius >= 0 ? recipe->radius : radius_for(recipe->density);
    int32_t count = out->vertices = (int32_t)recipe->vertices;
    out->other_bytes = (double)count * (sizeof(point) + sizeof(int32_t));
    if (!ct_edge_buffer_reserve(out, llround(density_at(radius) * (double)ct_pairs(count)))) {
        return false;
    }
    point_grid grid = {.side = (int32_t)fmax(1, 1 / fmax(radius, 1 / sqrt(count)))};
    grid.starts = calloc((size_t)grid.side * (size_t)grid.side + 1, sizeof *grid.starts);
    grid.points = calloc((size_t)count, sizeof *grid.points);
    bool ok = (grid.starts != NULL && grid.points != NULL) || CT_FAIL_MEMORY(out->error);
    if (ok) {
        place_points(&grid, count, recipe->seed);
    }
    for (int32_t i = 0; ok && i < count; i++) {
        ok = join_near(&grid, i, radius, out);
    }
    free(grid.starts);
    free(grid.points);
    return ok;
}
