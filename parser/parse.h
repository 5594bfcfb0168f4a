/* The best analysis of a sentence: one derivation over every word, or a cover of fragments. */
#ifndef PARSER_PARSE_H
#define PARSER_PARSE_H

#include "parser/chart.h"

typedef struct {
    Array(const Edge *) pieces; /* in order; words that fit nowhere are left out */
    const Instance *root;       /* NULL unless there is one piece that is a whole utterance */
    float cost;
    double readings; /* of a whole utterance, among the edges that the beam kept */
} Parse;

typedef struct {
    const Positions *repairs; /* as in Search */
    bool counting;
    bool thorough;     /* start with the wide beam */
    bool prefer_whole; /* take a whole utterance even where fragments would cost less */
} ParseOptions;

/* Searches with a narrow beam first, and with a wider one if that finds no whole utterance. */
Parse parse_sentence(const ParseInput *input, ParseOptions options);

#endif
