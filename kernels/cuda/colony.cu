/* The ant colony's kernels. The tests compile this same file for the host. */
#include "selection.cuh"

extern __shared__ unsigned long long shared_memory[]; // NOLINT(readability-redundant-declaration)

/* A tour starts as if a class had just been closed: W is empty and every vertex is in N. */
static __device__ __forceinline__ void start_tour(const Ant &ant) {
    int vertices = ant.colony.vertices;
    for (int word = thread_index(); word < ant.colony.words; word += thread_count()) {
        int left = vertices - word * CT_CUDA_WARP;
        ant.blocked[word] = left >= CT_CUDA_WARP ? ~0U : (1U << left) - 1;
    }
    if (thread_index() == 0) {
        *ant.state = {0, 0, vertices, -1, 0};
    }
}

static __device__ __forceinline__ void open_class(Ant &ant) {
    for (int word = thread_index(); word < ant.colony.words; word += thread_count()) {
        ant.candidates[word] = ant.blocked[word];
        ant.blocked[word] = 0;
    }
    __syncthreads(); /* every thread has now read the old count */
    if (thread_index() == 0) {
        ant.state->blocked_count = 0;
        ant.state->colors++;
    }
    ant.previous = -1;
}

static __device__ __forceinline__ void record_step(const Ant &ant, int vertex) {
    const ct_cuda_colony &colony = ant.colony;
    size_t ants = colony.ants;
    colony.tours[static_cast<size_t>(ant.number) * colony.vertices + ant.step] =
        ant.previous < 0 ? ~vertex : vertex;
    colony.links[vertex * ants + ant.number] = {ant.previous, -1};
    if (ant.previous >= 0) {
        colony.links[ant.previous * ants + ant.number].after = vertex;
    }
    ant.state->previous = vertex;
}

/* Takes the vertex out of W, and moves its neighbours from W to N. */
static __device__ __forceinline__ void add_to_class(Ant &ant, int vertex) {
    int moved_count = 0;
    for (int word = thread_index(); word < ant.colony.words; word += thread_count()) {
        uint32_t moved =
            ant.candidates[word] & ant.colony.adjacency[cell(ant.colony, word, vertex)];
        uint32_t itself = word == vertex / CT_CUDA_WARP ? 1U << vertex % CT_CUDA_WARP : 0;
        ant.candidates[word] &= ~(moved | itself);
        ant.blocked[word] |= moved;
        moved_count += __popc(moved);
    }
    if (moved_count != 0) {
        atomicAdd(&ant.state->blocked_count, moved_count);
    }
    if (thread_index() == 0) {
        record_step(ant, vertex);
    }
    ant.previous = vertex;
    __syncthreads();
}

static __device__ __forceinline__ void walk(const ct_cuda_colony &colony, ct_cuda_slice slice,
                                            void *workspace) {
    auto *state = static_cast<ct_cuda_ant *>(workspace);
    auto *word_weights = reinterpret_cast<double *>(state + 1);
    auto *sets = reinterpret_cast<uint32_t *>(word_weights + colony.words);
    int number = slice.first + static_cast<int>(blockIdx.x);
    Ant ant = {colony,           state, word_weights, sets, sets + colony.words, number,
               slice.first_step, -1};
    if (slice.first_step == 0) {
        start_tour(ant);
    }
    __syncthreads();
    for (ant.previous = state->previous; ant.step < slice.end_step; ant.step++) {
        int blocked_count = state->blocked_count;
        int candidate_count = colony.vertices - ant.step - blocked_count;
        int vertex = -1;
        if (candidate_count == 0) {
            open_class(ant);
        } else if (candidate_count > 1) {
            vertex = select_by_trials(ant, blocked_count);
            vertex = vertex >= 0 ? vertex : select_by_prefix_sums(ant);
        }
        add_to_class(ant, vertex >= 0 ? vertex : select_uniformly(ant));
    }
    if (thread_index() == 0) {
        colony.colors[number] = state->colors;
    }
}

static __device__ __forceinline__ void copy_workspace(const ct_cuda_colony &colony, void *to,
                                                      const void *from) {
    for (int at = thread_index(); at < colony.workspace_bytes; at += thread_count()) {
        static_cast<char *>(to)[at] = static_cast<const char *>(from)[at];
    }
}

/* A block per ant: some steps of its tour. Between launches the workspace is in global memory. */
extern "C" __global__ void __launch_bounds__(CT_CUDA_MAX_THREADS)
    ct_construct(ct_cuda_colony colony, ct_cuda_slice slice) {
    void *saved = colony.workspaces + static_cast<size_t>(blockIdx.x) * colony.workspace_bytes;
    if (colony.workspace_is_shared == 0) {
        walk(colony, slice, saved);
        return;
    }
    if (slice.first_step > 0) {
        copy_workspace(colony, shared_memory, saved);
    }
    walk(colony, slice, shared_memory);
    if (slice.end_step < colony.vertices) {
        copy_workspace(colony, saved, shared_memory);
    }
}

/* A block per row: equations 3 and 4. The ants' shares are integers, so that their sum does not
 * depend on the order in which the atomic additions land. */
extern "C" __global__ void __launch_bounds__(CT_CUDA_MAX_THREADS)
    ct_deposit(ct_cuda_colony colony, ct_cuda_slice slice) {
    int row = slice.first + static_cast<int>(blockIdx.x);
    const ct_cuda_link *links = colony.links + static_cast<size_t>(row) * colony.ants;
    unsigned long long *sums = shared_memory;
    for (int first = 0; first < colony.vertices; first += CT_CUDA_TILE) {
        int width = min(CT_CUDA_TILE, colony.vertices - first);
        for (int at = thread_index(); at < width; at += thread_count()) {
            sums[at] = 0;
        }
        __syncthreads();
        for (int64_t ant = thread_index(); ant < colony.ants; ant += thread_count()) {
            int ends[] = {links[ant].before - first, links[ant].after - first};
            for (int at : ends) {
                if (at >= 0 && at < width) {
                    atomicAdd(&sums[at], static_cast<uint64_t>(colony.share / colony.colors[ant]));
                }
            }
        }
        __syncthreads();
        float *trail = colony.trail + cell(colony, row, first);
        for (int at = thread_index(); at < width; at += thread_count()) {
            double added = colony.gain * static_cast<double>(sums[at]);
            trail[at] = static_cast<float>(colony.kept * trail[at] + added);
        }
    }
}

/* A block of one warp per row: the tables that the ants read, from the trail. */
extern "C" __global__ void __launch_bounds__(CT_CUDA_WARP)
    ct_tabulate(ct_cuda_colony colony, ct_cuda_slice slice) {
    int row = slice.first + static_cast<int>(blockIdx.x);
    double carried = 0;
    for (int word = 0; word < colony.words; word++) {
        int column = word * CT_CUDA_WARP + lane_index();
        size_t at = cell(colony, row, column);
        bool adjacent = (colony.adjacency[cell(colony, word, row)] >> lane_index() & 1) != 0;
        float attraction = 0;
        if (column < colony.vertices && column != row && !adjacent) {
            double trail = colony.trail[at];
            attraction = trail == 0 ? 1 : static_cast<float>(pow(1 + trail, colony.beta));
        }
        colony.attraction[at] = attraction;
        if (colony.trials > 0) {
            double sum = carried + warp_scan(attraction);
            colony.proposals[at] = sum;
            carried = last_lane(sum);
        }
    }
}
