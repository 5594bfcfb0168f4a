#include "model/judge/network.h"

#include "base/map.h"
#include "base/text.h"

#include <sys/mman.h>

enum { ALIGNMENT = 64, MOST_COLUMNS = 1 << 20 };

/* RoBERTa's vocabulary stays whole, and the frequent fifth of XLM-RoBERTa's. */
enum { RESIDENT_VOCABULARY = 40 << 20, HUGE_PAGE = 1 << 21 };

static const char magic[8] = "emendjdg";

typedef struct {
    char magic[sizeof magic];
    uint64_t format;
    uint64_t front_hash; /* from the shape to the end of the tokeniser: all that holds an index */
    uint64_t whole_hash; /* from the shape to the end of the file */
    Dimensions shape;
} Header;

/* Hands out the parts of an image in turn. Without an image it only measures. */
typedef struct {
    char *image;
    size_t size, front_size;
} Layout;

static size_t round_up(size_t size, size_t grain) {
    return (size + grain - 1) / grain * grain;
}

static void *take(Layout *layout, size_t count, size_t size) {
    size_t start = layout->size;
    layout->size = round_up(start + count * size, ALIGNMENT);
    return layout->image ? layout->image + start : NULL;
}

static Norm take_norm(Layout *layout, size_t width) {
    Norm norm;
    norm.gains = take(layout, width, sizeof(float));
    norm.biases = take(layout, width, sizeof(float));
    return norm;
}

static Linear take_linear(Layout *layout, size_t inner, size_t columns) {
    Linear linear = {inner, round_up(columns, GRAIN)};
    linear.centres = take(layout, inner, sizeof(float));
    linear.factors = take(layout, inner, sizeof(float));
    linear.scales = take(layout, linear.columns, sizeof(float));
    linear.biases = take(layout, linear.columns, sizeof(float));
    linear.sums = take(layout, linear.columns, sizeof(int32_t));
    linear.weights = take(layout, linear.columns, inner);
    return linear;
}

static Layout lay_out(Judge *judge, char *image) {
    const Dimensions *shape = &judge->shape;
    size_t width = shape->width;
    Layout layout = {image};
    take(&layout, 1, sizeof(Header));
    judge->metadata = take(&layout, shape->metadata_size, 1);
    judge->tokeniser = take(&layout, shape->tokeniser_size, 1);
    layout.front_size = layout.size;
    judge->positions = take(&layout, MOST_PIECES * width, sizeof(float));
    judge->embedded = take_norm(&layout, width);
    for (EncoderLayer *layer = judge->layers; layer < judge->layers + shape->layers; layer++) {
        layer->project = take_linear(&layout, width, 3 * width);
        layer->mix = take_linear(&layout, width, width);
        layer->mixed = take_norm(&layout, width);
        layer->expand = take_linear(&layout, width, shape->slices * width);
        for (size_t i = 0; i < shape->slices; i++)
            layer->contract[i] = take_linear(&layout, width, width);
        layer->contracted = take_norm(&layout, width);
    }
    judge->probe = take(&layout, width + 1, sizeof(float));
    for (size_t i = 0; i < NEIGHBOURS; i++)
        judge->hidden[i] = take_linear(&layout, width, shape->hidden);
    judge->output = take_linear(&layout, shape->hidden, shape->outputs);
    judge->transform = take_linear(&layout, width, width);
    judge->transformed = take_norm(&layout, width);
    judge->vocabulary = take_linear(&layout, width, shape->pieces);
    take(&layout, BAND, width); /* for the kernels to look ahead into */
    return layout;
}

static bool is_within(uint32_t value, uint32_t most) {
    return value >= 1 && value <= most;
}

bool shape_is_valid(const Dimensions *shape) {
    return is_within(shape->width, MOST_WIDTH) && shape->width % GRAIN == 0 &&
           is_within(shape->hidden, shape->width) && shape->hidden % GRAIN == 0 &&
           is_within(shape->layers, MOST_LAYERS) && shape->probe_layer < shape->layers &&
           is_within(shape->slices, MOST_SLICES) && is_within(shape->pieces, MOST_COLUMNS) &&
           is_within(shape->outputs, MOST_COLUMNS) && shape->start_piece < shape->pieces &&
           shape->end_piece < shape->pieces && shape->mask_piece < shape->pieces;
}

Bytes network_allocate(Arena *arena, Judge *judge) {
    size_t size = lay_out(judge, NULL).size;
    char *image = arena_alloc(arena, size + ALIGNMENT, 1);
    image += -(uintptr_t)image % ALIGNMENT;
    lay_out(judge, image);
    return (Bytes){image, size};
}

static uint64_t hash_up_to(const char *image, size_t end) {
    return hash_bytes(image + offsetof(Header, shape), end - offsetof(Header, shape));
}

void network_seal(const Judge *judge, Bytes image) {
    Header *header = (Header *)image.bytes;
    *header = (Header){.format = JUDGE_FORMAT, .shape = judge->shape};
    memcpy(header->magic, magic, sizeof magic);
    header->front_hash = hash_up_to(image.bytes, lay_out(&(Judge){judge->shape}, NULL).front_size);
    header->whole_hash = hash_up_to(image.bytes, image.size);
}

/* Points a judge into a file, or else says what is wrong with the file. */
static const char *attach(Judge *judge, Bytes file) {
    const Header *header = (const Header *)file.bytes;
    if (memcmp(file.bytes, magic, file.size < sizeof magic ? file.size : sizeof magic) != 0)
        return "is not one of emend's judges";
    if (file.size < sizeof *header)
        return "is cut short";
    if (header->format != JUDGE_FORMAT)
        return "is from another version of emend";
    if (!shape_is_valid(&header->shape))
        return "is damaged";
    judge->shape = header->shape;
    Layout layout = lay_out(judge, NULL);
    if (file.size < layout.size)
        return "is cut short";
    if (file.size > layout.size || header->front_hash != hash_up_to(file.bytes, layout.front_size))
        return "is damaged";
    lay_out(judge, (char *)file.bytes);
    return NULL;
}

bool network_is_whole(Bytes file) {
    return !attach(&(Judge){0}, file) &&
           ((const Header *)file.bytes)->whole_hash == hash_up_to(file.bytes, file.size);
}

const Judge *judge_open(Arena *arena, const char *path) {
    Judge *judge = arena_new(arena, Judge);
    const char *fault = attach(judge, file_map(arena, path));
    if (fault)
        fail(arena->failure, FAILURE_FILE,
             "%s: the file %s. Replace it with \"emend model install\", or do without it with "
             "--quick",
             path, fault);
    judge->kernels = kernels_choose(arena->failure);
    judge->is_mapped = true;
    return judge;
}

/* The system may map a whole huge page for one byte that is read. */
size_t network_frequent_pieces(const Judge *judge) {
    size_t width = judge->shape.width;
    size_t most = RESIDENT_VOCABULARY / width / width * width;
    return judge->vocabulary.columns < most ? judge->vocabulary.columns : most;
}

void network_release_pieces(const Judge *judge, size_t first, size_t end) {
    const Linear *vocabulary = &judge->vocabulary;
    size_t from = first / PANEL * PANEL * vocabulary->inner;
    size_t to = round_up(end, PANEL) * vocabulary->inner;
    if (!judge->is_mapped || from < RESIDENT_VOCABULARY)
        return;
    from -= (uintptr_t)(vocabulary->weights + from) % HUGE_PAGE;
    to += -(uintptr_t)(vocabulary->weights + to) % HUGE_PAGE;
    size_t size = vocabulary->columns * vocabulary->inner;
    (void)madvise(vocabulary->weights + from, (to < size ? to : size) - from, MADV_DONTNEED);
}

const char *judge_metadata(const Judge *judge, const char *key) {
    const char *end = judge->metadata + judge->shape.metadata_size;
    for (const char *name = judge->metadata; name < end;) {
        const char *value = name + strlen(name) + 1;
        if (text_equal(name, key))
            return value;
        name = value + strlen(value) + 1;
    }
    return NULL;
}

size_t judge_output_count(const Judge *judge) {
    return judge->shape.outputs;
}
