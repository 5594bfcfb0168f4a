/* Typed feature structures as fixed-arity terms.
 *
 * A term is an array of cells with its root in the first. References are relative, so a term is
 * moved with memcpy, and terms copied out of a heap are canonical, so they are compared with
 * memcmp. A structure is a header cell followed by one cell for each slot of its type. A bare
 * type stands for that type's whole constraint, which is only spelled out when unification needs
 * to look inside. */
#ifndef FORMALISM_TERM_H
#define FORMALISM_TERM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint32_t Cell;
typedef uint16_t TypeId;
typedef uint16_t FeatureId;

typedef enum {
    CELL_TYPE,      /* a bare type */
    CELL_REFERENCE, /* the distance to another cell */
    CELL_STRUCTURE, /* a type, followed by its slots */
    CELL_DOMAIN,    /* a finite domain, and a bit for each value still possible */
    CELL_CONSTANT,  /* an individual of a type: it unifies with itself alone */
} CellKind;

enum {
    CELL_KIND_BITS = 3,
    DOMAIN_ID_BITS = 5,
    MOST_DOMAINS = 1 << DOMAIN_ID_BITS,
    MOST_DOMAIN_VALUES = 32 - CELL_KIND_BITS - DOMAIN_ID_BITS,
    TYPE_BITS = 16,
    MOST_SLOTS = 64,
    TYPE_TOP = 0,
    NO_TYPE = 0xFFFF,
    NO_FEATURE = 0xFFFF,
};

#define NO_CELL UINT32_MAX

typedef struct {
    const Cell *cells;
    uint32_t size;
} Term;

static inline CellKind cell_kind(Cell cell) {
    return (CellKind)(cell & ((1U << CELL_KIND_BITS) - 1));
}

static inline Cell cell_of_type(CellKind kind, TypeId type) {
    return (Cell)type << CELL_KIND_BITS | kind;
}

/* For types, structures and constants. */
static inline TypeId cell_type(Cell cell) {
    return (TypeId)(cell >> CELL_KIND_BITS);
}

static inline Cell cell_of_constant(TypeId type, uint32_t individual) {
    return individual << (TYPE_BITS + CELL_KIND_BITS) | cell_of_type(CELL_CONSTANT, type);
}

static inline uint32_t cell_individual(Cell cell) {
    return cell >> (TYPE_BITS + CELL_KIND_BITS);
}

static inline Cell cell_of_domain(uint32_t domain, uint32_t values) {
    return (values << DOMAIN_ID_BITS | domain) << CELL_KIND_BITS | CELL_DOMAIN;
}

static inline uint32_t cell_domain(Cell cell) {
    return cell >> CELL_KIND_BITS & (MOST_DOMAINS - 1);
}

static inline uint32_t cell_values(Cell cell) {
    return cell >> (CELL_KIND_BITS + DOMAIN_ID_BITS);
}

/* The content of cell `from` that makes it point at cell `to`. */
static inline Cell cell_of_reference(uint32_t from, uint32_t to) {
    return (to - from) << CELL_KIND_BITS | CELL_REFERENCE;
}

/* The index of the cell that holds the value of cell `at`. */
static inline uint32_t cell_follow(const Cell *cells, uint32_t at) {
    while (cell_kind(cells[at]) == CELL_REFERENCE)
        at += (uint32_t)((int32_t)cells[at] >> CELL_KIND_BITS);
    return at;
}

#endif
