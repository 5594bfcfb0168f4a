/* A judge's weights, and the file that holds them: a header, the metadata, the tokeniser's tables,
 * and then arrays whose places follow from the shape. They are used where they lie. */
#ifndef MODEL_JUDGE_NETWORK_H
#define MODEL_JUDGE_NETWORK_H

#include "model/judge/judge.h"
#include "model/judge/kernels/kernels.h"
#include "model/judge/tokeniser.h"

enum {
    JUDGE_FORMAT = 2, /* raise it whenever merging would write other bytes */
    MOST_LAYERS = 48,
    MOST_SLICES = 4,
    NEIGHBOURS = 3, /* the previous token, this one and the next */
};

typedef struct {
    uint32_t width, layers, probe_layer;
    uint32_t slices; /* the feed-forward layers' width over `width` */
    uint32_t pieces; /* in the vocabulary */
    uint32_t hidden, outputs;
    uint32_t start_piece, end_piece, mask_piece;
    uint32_t metadata_size, tokeniser_size;
    float epsilon;
    uint32_t unused;
} Dimensions;

/* The feed-forward layers work a slice at a time, which keeps their values in the cache and gives
 * each slice its own scale. */
typedef struct {
    Linear project; /* to queries, keys and values, side by side */
    Linear mix, expand, contract[MOST_SLICES];
    Norm mixed, contracted;
} EncoderLayer;

struct Judge {
    Dimensions shape;
    const Kernels *kernels;
    char *metadata; /* keys and values in turn, each with its NUL */
    char *tokeniser;
    float *positions; /* MOST_PIECES rows, with the embedding of the token type added */
    Norm embedded;
    EncoderLayer layers[MOST_LAYERS];
    float *probe; /* weights, and then a bias */
    Linear hidden[NEIGHBOURS], output;
    Linear transform; /* the masked-word head */
    Norm transformed;
    Linear vocabulary; /* its columns are the pieces' embeddings too */
    bool is_mapped;
};

/* Whether the encoder can run a network of this shape. */
bool shape_is_valid(const Dimensions *shape);

/* Points a judge, of which only the shape is set, into a new image of its file. */
Bytes network_allocate(Arena *arena, Judge *judge);

/* Writes the header of an image whose arrays have been filled. */
void network_seal(const Judge *judge, Bytes image);

/* How many of the vocabulary's first pieces stay in memory: all, or a multiple of the width. */
size_t network_frequent_pieces(const Judge *judge);

/* Says that the embeddings of the pieces from `first` up to `end` have been read. The rare pieces
 * of a large vocabulary then leave the process's memory, until they are needed again. */
void network_release_pieces(const Judge *judge, size_t first, size_t end);

/* Whether a file is a judge and has every byte as it was written. That reads it all, which
 * judge_open() does not. */
bool network_is_whole(Bytes file);

#endif
