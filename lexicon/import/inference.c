/* Infers classes and lexical types for the words of a dictionary of forms. */
#include "lexicon/import/inference.h"

#include "base/text.h"
#include "lexicon/compounds.h"

static const char verb[] = "verb", separable[] = "separable-verb", participle[] = "participle";

static void reserve(Inference *inference, const char *form, const char *classes) {
    Strings names = text_split(inference->scratch, classes, " ");
    for (size_t i = 0; i < names.count; i++)
        map_put(inference->import->arena, &inference->reserved,
                arena_format(inference->scratch, "%s\t%s", form, names.items[i]), NULL);
}

Inference inference_new(Import *import) {
    const Grammar *grammar = import->grammar;
    Inference inference = {.import = import,
                           .scratch = arena_child(import->arena),
                           .types = grammar_table(import->arena, grammar, TABLE_INFERRED_TYPES)};
    Rows rows = grammar_table(import->arena, grammar, TABLE_RESERVED);
    for (size_t i = 0; i < import->rows.entries.count; i++) {
        const LexemeRow *word = import->rows.entries.items[i].value;
        for (size_t j = 0; j < rows.count; j++) {
            if (!text_lists(row_field(grammar, rows.items[j], 0), word->word_class))
                continue;
            reserve(&inference, word->lemma, row_field(grammar, rows.items[j], 1));
            for (size_t k = 0; k < word->forms.count; k++)
                reserve(&inference, word->forms.items[k].form,
                        row_field(grammar, rows.items[j], 1));
        }
    }
    return inference;
}

/* A condition is a fact, or endings such as "-er|-aar". */
static bool holds(const Inference *inference, const char *condition, const char *lemma,
                  const char *facts) {
    Strings endings =
        *condition == '-' ? text_split(inference->scratch, condition, "|") : (Strings){0};
    for (size_t i = 0; i < endings.count; i++)
        if (text_ends(lemma, endings.items[i] + 1))
            return true;
    return text_lists(facts, condition);
}

static const char *types_for(const Inference *inference, const char *lemma, const char *word_class,
                             const char *facts) {
    const Grammar *grammar = inference->import->grammar;
    for (size_t i = 0; i < inference->types.count; i++) {
        const Row *row = inference->types.items[i];
        if (!text_lists(row_field(grammar, row, 0), word_class))
            continue;
        Strings needed = text_split(inference->scratch, row_field(grammar, row, 1), " ");
        size_t met = 0;
        for (size_t j = 0; j < needed.count; j++)
            met += holds(inference, needed.items[j], lemma, facts);
        if (met == needed.count)
            return row_field(grammar, row, 2);
    }
    fail(inference->scratch->failure, FAILURE_GRAMMAR,
         "[inferred-types] has no row for the class %s", word_class);
}

LexemeRow *inference_row(Inference *inference, const char *lemma, const char *word_class,
                         const char *facts, int frequency) {
    Import *import = inference->import;
    if (map_has(&inference->reserved,
                arena_format(inference->scratch, "%s\t%s", text_lower(inference->scratch, lemma),
                             word_class)))
        return NULL;
    LexemeRow *row = import_find(import, lemma, word_class);
    row = row ? row : import_row(import, arena_string(import->arena, lemma), word_class);
    row->types = *row->types ? row->types : types_for(inference, lemma, word_class, facts);
    row->frequency = frequency > row->frequency ? frequency : row->frequency;
    return row;
}

SourceVerb *inference_verb(Inference *inference, const char *lemma) {
    MapEntry *entry = map_enter(inference->import->arena, &inference->verbs, lemma, strlen(lemma));
    if (!entry->value)
        entry->value = arena_copy(inference->import->arena, &(SourceVerb){.lemma = entry->key},
                                  sizeof(SourceVerb));
    return entry->value;
}

const LexemeRow *inference_last_part(Inference *inference, const char *lemma,
                                     const char *word_class, const char *inflection, size_t *at) {
    for (*at = 2; *at + SHORTEST_PART <= strlen(lemma); ++*at) {
        const LexemeRow *row =
            (lemma[*at] & 0xC0) == 0x80
                ? NULL
                : import_find(inference->import, compound_last_part(inference->scratch, lemma, *at),
                              word_class);
        if (import_listed_form(row, inflection))
            return row;
    }
    return NULL;
}

static const Slot *verb_slot(const Inference *inference, const char *inflection) {
    const WordClass *word_class = paradigms_class(inference->import->paradigms, verb);
    int slot = word_class ? class_slot(word_class, inflection) : -1;
    if (slot < 0 || !word_class->slots.items[slot].spellings.count)
        fail(inference->scratch->failure, FAILURE_GRAMMAR,
             "the class %s needs a regular inflection \"%s\"", verb, inflection);
    return &word_class->slots.items[slot];
}

/* The first regular form that a set has, or NULL. */
static const char *regular_in(const Inference *inference, const char *lemma, const char *inflection,
                              const Map *set) {
    Strings forms =
        spellings_inflect(inference->scratch, &verb_slot(inference, inflection)->spellings, lemma);
    for (size_t i = 0; i < forms.count; i++)
        if (map_has(set, forms.items[i]))
            return forms.items[i];
    return NULL;
}

/* Whether its start or end is in the setting "unstressed", so that its participle has no prefix. */
static bool is_unstressed(const Inference *inference, const char *lemma) {
    Strings parts =
        text_split(inference->scratch, inference->import->grammar->settings.unstressed, " ");
    for (size_t i = 0; i < parts.count; i++)
        if (*parts.items[i] == '-' ? text_ends(lemma, parts.items[i] + 1)
                                   : text_starts(lemma, parts.items[i]))
            return true;
    return false;
}

static const char *participle_of(const Inference *inference, const char *lemma) {
    const char *form = import_listed_form(import_find(inference->import, lemma, verb), participle);
    if (form)
        return form;
    const Map *spellings = &inference->import->spellings;
    const char *spelled = regular_in(inference, lemma, participle, spellings);
    form = regular_in(inference, lemma, participle, &inference->participles);
    if (form &&
        (map_has(spellings, form) || !spelled || !map_has(&inference->participles, spelled)))
        return form;
    Strings forms =
        spellings_inflect(inference->scratch, &verb_slot(inference, participle)->spellings, lemma);
    if (form || !forms.count || (spelled && text_equal(spelled, forms.items[0])))
        return spelled;
    return is_unstressed(inference, lemma) ? array_last(&forms) : forms.items[0];
}

/* A form behind a prefix that never leaves it. A participle then loses its own. */
static const char *prefixed(const Inference *inference, const char *lemma, size_t at,
                            FormRow form) {
    const char *own = verb_slot(inference, participle)->spellings.items[0].before;
    bool loses = text_equal(form.inflection, participle) && text_starts(form.form, own);
    return *form.form ? arena_format(inference->import->arena, "%.*s%s", (int)at, lemma,
                                     form.form + (loses ? strlen(own) : 0))
                      : "";
}

static void inflect_simple(Inference *inference, LexemeRow *row) {
    Import *import = inference->import;
    size_t at;
    const LexemeRow *last =
        row->forms.count || regular_in(inference, row->lemma, "past", &import->spellings)
            ? NULL
            : inference_last_part(inference, row->lemma, verb, "past", &at);
    for (size_t i = 0; last && i < last->forms.count; i++)
        import_add_form(import, row, last->forms.items[i].inflection,
                        prefixed(inference, row->lemma, at, last->forms.items[i]));
    const char *form = participle_of(inference, row->lemma);
    if (form && !import_listed_form(row, participle))
        import_add_form(import, row, participle, arena_string(import->arena, form));
}

static const char *facts_of(const Inference *inference, const SourceVerb *found, const char *base) {
    const LexemeRow *row = base ? import_find(inference->import, base, verb) : NULL;
    return arena_format(inference->scratch, "%s %s %s", found->takes_accusative ? "accusative" : "",
                        found->takes_dative ? "dative" : "", row ? row->types : "");
}

/* Where a known verb starts behind a particle, or 0. */
static size_t particle_size(Inference *inference, const char *lemma) {
    const WordClass *particles = inference->import->paradigms->particles;
    for (size_t at = strlen(lemma); particles && --at;)
        if ((map_has(&inference->verbs, lemma + at) ||
             import_find(inference->import, lemma + at, verb)) &&
            import_find(inference->import, arena_copy(inference->scratch, lemma, at),
                        particles->name))
            return at;
    return 0;
}

/* The same for a verb such as "ausbeuten", whose last part is no word by itself. Its participle
 * shows where to cut, and the part is stored so that the whole can inflect as it does. */
static size_t store_bound_part(Inference *inference, const char *lemma) {
    Import *import = inference->import;
    const WordClass *particles = import->paradigms->particles;
    for (size_t at = strlen(lemma); particles && --at;) {
        if (strlen(lemma + at) <= SHORTEST_PART ||
            !import_find(import, arena_copy(inference->scratch, lemma, at), particles->name))
            continue;
        Strings forms = spellings_inflect(inference->scratch,
                                          &verb_slot(inference, participle)->spellings, lemma + at);
        const char *apart =
            forms.count ? compound_join(inference->scratch, lemma, at, forms.items[0]) : "";
        LexemeRow *row =
            map_has(&import->spellings, apart) || map_has(&inference->participles, apart)
                ? inference_row(inference, lemma + at, verb, "bound", 0)
                : NULL;
        if (row) {
            /* A source may give a prefix to a participle that takes none. */
            bool is_bare =
                !map_has(&import->spellings, apart) && is_unstressed(inference, lemma + at);
            const char *form = is_bare ? array_last(&forms) : forms.items[0];
            import_add_form(import, row, participle, arena_string(import->arena, form));
            return at;
        }
    }
    return 0;
}

static void store_verb(Inference *inference, const SourceVerb *found) {
    Import *import = inference->import;
    const char *lemma = found->lemma;
    size_t at = particle_size(inference, lemma);
    at = at ? at : store_bound_part(inference, lemma);
    const char *last = at ? participle_of(inference, lemma + at) : NULL;
    const char *apart = last ? compound_join(inference->scratch, lemma, at, last) : "";
    const char *whole = last ? prefixed(inference, lemma, at, (FormRow){participle, last}) : "";
    bool is_simple =
        !last || import_find(import, lemma, verb) ||
        (!text_equal(whole, apart) &&
         (map_has(&inference->participles, whole) ||
          (!map_has(&inference->participles, apart) && !map_has(&import->spellings, apart))) &&
         text_lists(import->grammar->settings.inseparable_too,
                    arena_copy(inference->scratch, lemma, at))) ||
        (!map_has(&inference->participles, apart) &&
         regular_in(inference, lemma, participle, &inference->participles));
    bool is_separable = last && (!is_simple || map_has(&inference->participles, apart));
    LexemeRow *row = is_simple ? inference_row(inference, lemma, verb,
                                               is_separable ? "also-separable"
                                                            : facts_of(inference, found, NULL),
                                               found->frequency)
                               : NULL;
    if (row)
        inflect_simple(inference, row);
    if (!is_separable)
        return;
    inference_row(inference, lemma, separable, facts_of(inference, found, lemma + at),
                  found->frequency);
    inference_row(inference, apart, "adjective", participle, 0);
}

void inference_store_verbs(Inference *inference) {
    Import *import = inference->import;
    for (size_t i = 0; i < inference->verbs.entries.count; i++) {
        arena_reset(inference->scratch);
        const SourceVerb *found = inference->verbs.entries.items[i].value;
        store_verb(inference, found);
        const char *form = import_listed_form(import_find(import, found->lemma, verb), participle);
        LexemeRow *adjective =
            form && *form ? inference_row(inference, form, "adjective", participle, 0) : NULL;
        if (adjective &&
            text_starts(form, verb_slot(inference, participle)->spellings.items[0].before))
            adjective->types =
                types_for(inference, form, "adjective", participle); /* whatever the source says */
        inference_row(inference, arena_format(inference->scratch, "%sd", found->lemma), "adjective",
                      participle, 0);
    }
    for (size_t i = 0; i < import->rows.entries.count; i++) {
        LexemeRow *row = import->rows.entries.items[i].value;
        if (!text_equal(row->word_class, verb))
            continue;
        arena_reset(inference->scratch);
        inference_row(inference, row->lemma, verb, "accusative", 0);
        inflect_simple(inference, row);
    }
}
