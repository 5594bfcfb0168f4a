/* Chooses each word's inflection and variant, and joins the words into text. */
#include "morph/postprocess.h"

#include "morph/onsets.h"

/* Tries the unification on a copy, since a failure would spoil the replay. */
static bool admits(Heap *heap, uint32_t at, const Instance *instance) {
    size_t used = heap->cells.count;
    uint32_t copy = heap_load(heap, heap_copy(heap, at, COPY_WHOLE));
    bool fits =
        heap_unify(heap, heap_load(heap, grammar_term(heap->grammar, instance->term)), copy);
    heap->cells.count = used;
    return fits;
}

/* A form's variant, without any particle that is a word of its own. */
static const char *variant_at(const WordForm *form, size_t index) {
    const Lexeme *lexeme = form->item->lexeme;
    return lexeme->forms[form->slot].items[index] +
           (form->item->sign->is_detached ? lexeme->first_size : 0);
}

static bool is_variant(const Morph *morph, const WordForm *form, const char *text) {
    for (size_t i = 0; i < form->item->lexeme->forms[form->slot].count; i++)
        if (text_equal(text, variant_at(form, i)))
            return true;
    const Analyses *analyses = lexicon_analyse(morph->lexicon, text);
    for (size_t i = 0; i < analyses->count; i++)
        if (analyses->items[i].lexeme == form->item->lexeme &&
            analyses->items[i].slot == form->slot && !analyses->items[i].misinflected)
            return true;
    return false;
}

static const char *choose_variant(const Morph *morph, const WordForm *form) {
    const Strings *preferred = form->item->spellings;
    for (size_t i = 0; preferred && i < preferred->count; i++)
        if (is_variant(morph, form, preferred->items[i]))
            return preferred->items[i];
    return variant_at(form, 0);
}

static bool choose_slot(const Morph *morph, Heap *heap, const Step *step, WordForm *form,
                        SlotSet slots) {
    const Lexeme *lexeme = form->item->lexeme;
    SlotSet all = form->item->sign->slots;
    for (bool settled = !(all & (all - 1)); slots; slots &= slots - 1) {
        form->slot = (uint32_t)__builtin_ctz(slots);
        const Instance *inflection = lexeme->word_class->slots.items[form->slot].inflection;
        if (!settled && !admits(heap, step->sign, inflection))
            continue;
        form->text = form->item->form ? form->item->form : choose_variant(morph, form);
        return heap_unify(heap, heap_load(heap, grammar_term(heap->grammar, inflection->term)),
                          step->sign);
    }
    return false;
}

static const char *choose_mark(const Orthography *orthography, Heap *heap, const Step *step) {
    uint32_t category = sign_category(heap, step->sign);
    if (step->derivation->mark || !orthography->no_mark ||
        admits(heap, category, orthography->no_mark))
        return NULL;
    for (size_t i = 0; i < orthography->marks.entries.count; i++)
        if (admits(heap, category, orthography->marks.entries.items[i].value))
            return orthography->marks.entries.items[i].key;
    return NULL;
}

bool postprocess_inflect(Arena *arena, const Morph *morph, const Replay *replay, WordForms *forms) {
    *forms = (WordForms){0};
    for (size_t i = 0; i < replay->words.count; i++) {
        const Step *step = &replay->words.items[i];
        WordForm form = {.item = step->derivation->word};
        SlotSet slots = form.item->sign->slots;
        SlotSet spelled = slots & slots_spelled(form.item->lexeme, form.item->spellings);
        if (!choose_slot(morph, replay->heap, step, &form, spelled) &&
            !choose_slot(morph, replay->heap, step, &form, slots))
            return false;
        form.mark = choose_mark(morph->orthography, replay->heap, step);
        array_push(arena, forms, form);
    }
    return true;
}

WordForms postprocess_order(Arena *arena, const Domain *domain, const WordForms *forms) {
    if (!domain)
        return *forms;
    Elements words = {0};
    domain_words(arena, domain, &words);
    WordForms ordered = {0};
    for (size_t i = 0; i < words.count; i++) {
        const WordForm *whole = forms->items;
        while (whole->item != words.items[i]->word)
            whole++;
        WordForm form = *whole;
        const WordClass *word_class = form.item->lexeme->word_class;
        form.is_particle = words.items[i]->is_particle;
        if (word_class->particle) {
            Strings parts = text_split(arena, form.text, " ");
            form.text = form.is_particle == word_class->particle_first ? parts.items[0]
                                                                       : array_last(&parts);
        }
        array_push(arena, &ordered, form);
    }
    return ordered;
}

const char *postprocess_variant(Arena *arena, const Morph *morph, const WordForm *form,
                                const char *next) {
    const Strings *variants = &form->item->lexeme->forms[form->slot];
    const char *variant = variants->count > 1 ? onset_variant(arena, morph->orthography,
                                                              form->item->lexeme->lemma, next)
                                              : NULL;
    return variant && strings_have(variants, variant) ? variant : form->text;
}

/* The variant that suits the inflection and ending of the word before, as a bare apostrophe. */
static const char *variant_after(const Orthography *orthography, const WordForm *form,
                                 const WordForm *before) {
    const Grammar *grammar = orthography->grammar;
    const char *inflection = inflection_of(before);
    for (size_t i = 0; i < orthography->ending_variants.count; i++) {
        const Row *row = orthography->ending_variants.items[i];
        if (text_equal(row_field(grammar, row, 0), form->item->lexeme->word_class->name) &&
            text_equal(row_field(grammar, row, 1), inflection) &&
            text_ends(before->text, row_field(grammar, row, 2)))
            return row_field(grammar, row, 3);
    }
    return form->text;
}

const char *postprocess_unusual(Arena *arena, const Morph *morph, const WordForms *forms,
                                size_t index) {
    WordForm usual = forms->items[index];
    const char *written = usual.text;
    if (text_lists(morph->orthography->grammar->settings.marked_inflections, inflection_of(&usual)))
        return written;
    usual.text = variant_at(&usual, 0);
    if (index + 1 < forms->count)
        usual.text = postprocess_variant(arena, morph, &usual, forms->items[index + 1].text);
    if (index)
        usual.text = variant_after(morph->orthography, &usual, &forms->items[index - 1]);
    return !text_equal(written, usual.text) && is_variant(morph, &usual, written) ? written : NULL;
}

const char *postprocess_join(Arena *arena, const Orthography *orthography, const char *tokens) {
    Strings words = text_split(arena, tokens, " ");
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < words.count; i++) {
        bool attached = !i || strings_have(&orthography->clitics, words.items[i]) ||
                        text_lists(orthography->grammar->settings.attach_left, words.items[i]) ||
                        text_lists(orthography->grammar->settings.attach_right, words.items[i - 1]);
        buffer_format(&text, "%s%s", attached ? "" : " ", words.items[i]);
    }
    return buffer_text(&text);
}

/* A hyphen stays on the word before it, and takes the next too unless that is a conjunction. */
static bool is_joining(const Orthography *orthography, const WordForm *form) {
    return text_lists(orthography->grammar->settings.joining_types, form->item->sign->stem->name);
}

const char *postprocess_sentence(Arena *arena, const Morph *morph, const WordForms *forms) {
    const Orthography *orthography = morph->orthography;
    bool capitalise = orthography->grammar->settings.capitalise;
    const char *absorbing = orthography->grammar->settings.absorb_marks;
    Buffer tokens = {.arena = arena};
    for (size_t i = 0; i < forms->count; i++) {
        WordForm form = forms->items[i];
        const char *next = i + 1 < forms->count ? forms->items[i + 1].text : NULL;
        if (next)
            form.text = postprocess_variant(arena, morph, &form, next);
        if (i)
            form.text = variant_after(orthography, &form, &forms->items[i - 1]);
        if (i && text_equal(form.text, ".") && text_ends(forms->items[i - 1].text, "."))
            continue;
        bool is_word =
            rune_is_letter(rune_first(form.text)) || rune_is_digit(rune_first(form.text));
        bool as_is = form.item->lexeme->guessed && strpbrk(form.text, "./_@");
        bool joins = i && next && is_joining(orthography, &form);
        tokens.bytes.count -= joins;
        buffer_format(&tokens, "%s%s",
                      capitalise && !as_is ? text_capitalise(arena, form.text) : form.text,
                      joins && forms->items[i + 1].item->lexeme->word_class->open ? "" : " ");
        capitalise &= !is_word;
        if (form.mark && next && !text_lists(absorbing, next))
            buffer_format(&tokens, "%s ", form.mark);
    }
    return postprocess_join(arena, orthography, buffer_text(&tokens));
}

const char *postprocess_recase(Arena *arena, const Lattice *lattice, size_t position,
                               const char *text) {
    const Token *token = lattice_token(lattice, position);
    if (lattice->all_capitals)
        return text_upper(arena, text);
    if (rune_is_upper(rune_first(token->text)) &&
        (lattice_is_initial(lattice, position) || text_length(token->text) > 1 ||
         text_starts(text, token->lower)))
        return text_capitalise(arena, text);
    return text;
}
