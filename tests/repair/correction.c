/* Tests of correction, from text to edits. */
#include "tests/support.h"

#include <stdlib.h>

static const char cases_path[] = "tests/repair/english.tsv";

TEST(each_case_is_corrected_and_then_stays_as_it_is) {
    emend_session *session = open_language(arena, "en");
    Table cases = read_table(arena, cases_path);
    size_t wrong = 0;
    for (size_t i = 0; i < cases.count; i++) {
        Strings row = cases.items[i];
        Strings right = {.items = row.items + (row.count > 1),
                         .count = row.count - (row.count > 1),
                         .capacity = 0};
        const char *once = output_of(arena, emend_correct, session, row.items[0]);
        const char *twice = output_of(arena, emend_correct, session, once);
        if (strings_have(&right, once) && text_equal(once, twice))
            continue;
        print_error("%s\n  gives %s\n  and then %s\n", row.items[0], once, twice);
        wrong++;
    }
    assert_int_equal(wrong, 0);
}

static bool has_item(const emend_result *result, emend_item_type type, const char *kind) {
    for (size_t i = 0; i < emend_result_count(result); i++) {
        const emend_item *item = emend_result_item(result, i);
        if (emend_item_get_type(item) == type && text_equal(emend_item_kind(item), kind))
            return true;
    }
    return false;
}

static void try_kinds(Arena *arena, const char *language, const char *path) {
    emend_session *session = open_language(arena, language);
    Table cases = read_table(arena, path);
    size_t wrong = 0;
    for (size_t i = 0; i < cases.count; i++) {
        Strings row = cases.items[i];
        const char *kind = row.items[0];
        bool is_repair = row.count > 2;
        set_option(session, "disable", "");
        const emend_result *result = result_of(arena, emend_correct, session, row.items[1]);
        Strings right = {
            .items = row.items + 1 + is_repair, .count = row.count - 1 - is_repair, .capacity = 0};
        const char *output = emend_result_text(result, NULL);
        if (!strings_have(&right, output) || (is_repair && !has_item(result, EMEND_EDIT, kind))) {
            print_error("%s: %s\n  gives %s\n", kind, row.items[1], output);
            wrong++;
        }
        set_option(session, "disable", is_repair ? kind : "");
        assert_false(
            has_item(result_of(arena, emend_correct, session, row.items[1]), EMEND_EDIT, kind));
    }
    assert_int_equal(wrong, 0);
}

TEST(each_kind_of_repair_is_made_unless_it_is_disabled) {
    try_kinds(arena, "en", "tests/repair/kinds.tsv");
}

TEST(the_judge_finds_more) {
    const char *judges = getenv("EMEND_TEST_JUDGES");
    const char *usual = getenv("EMEND_JUDGES");
    usual = arena_string(arena, usual ? usual : "");
    assert_non_null(judges);
    assert_int_equal(setenv("EMEND_JUDGES", judges ? judges : "", 1), 0);
    try_kinds(arena, "en", "tests/repair/judged.tsv");
    try_kinds(arena, "de", "tests/repair/german-judged.tsv");
    try_kinds(arena, "nl", "tests/repair/dutch-judged.tsv");
    assert_int_equal(setenv("EMEND_JUDGES", usual, 1), 0);
}

TEST(each_german_kind_too) {
    try_kinds(arena, "de", "tests/repair/german.tsv");
}

TEST(each_dutch_kind_too) {
    try_kinds(arena, "nl", "tests/repair/dutch.tsv");
}

TEST(alternatives_and_doubts_are_reported_but_not_applied) {
    emend_session *session = open_language(arena, "en");
    set_option(session, "report", "doubts");
    const emend_result *result = result_of(arena, emend_correct, session, "The dogs barks.");
    assert_string_equal(emend_result_text(result, NULL), "The dog barks.");
    assert_true(has_item(result, EMEND_ALTERNATIVE, "agreement"));
    result = result_of(arena, emend_correct, session, "We found an acomodasion.");
    assert_string_equal(emend_result_text(result, NULL), "We found an acomodasion.");
    assert_true(has_item(result, EMEND_DOUBT, "unknown-word"));
    assert_string_equal(emend_item_replacement(emend_result_item(result, 0)), "accommodation");
}

static const char *random_text(Arena *arena, const Table *cases, uint64_t *seed) {
    static const char *const gaps[] = {" ",  " ",  " ",    " ",  " ", " ",
                                       "\n", ", ", "\xFF", " (", "’", "  "};
    Buffer text = {.arena = arena};
    for (size_t pieces = 1 + draw(seed, 3); pieces--;) {
        Strings words = text_split(arena, cases->items[draw(seed, cases->count)].items[0], " ");
        for (size_t i = draw(seed, 2); i < words.count; i++)
            buffer_format(&text, "%s%s", words.items[i], gaps[draw(seed, COUNT_OF(gaps))]);
    }
    return buffer_text(&text);
}

TEST(the_edits_give_the_output_and_that_needs_no_more) {
    emend_session *session = open_language(arena, "en");
    Table cases = read_table(arena, cases_path);
    uint64_t seed = 3;
    size_t edits = 0;
    for (int trial = 0; trial < 100; trial++) {
        const char *text = random_text(arena, &cases, &seed);
        const emend_result *result = result_of(arena, emend_correct, session, text);
        Buffer edited = {.arena = arena};
        size_t copied = 0;
        for (size_t i = 0; i < emend_result_count(result); i++) {
            const emend_item *item = emend_result_item(result, i);
            if (emend_item_get_type(item) != EMEND_EDIT)
                continue;
            assert_true(emend_item_start(item) >= copied);
            buffer_append(&edited, text + copied, emend_item_start(item) - copied);
            buffer_add(&edited, emend_item_replacement(item));
            copied = emend_item_end(item);
            edits++;
        }
        buffer_add(&edited, text + copied);
        assert_string_equal(buffer_text(&edited), emend_result_text(result, NULL));
        result = result_of(arena, emend_correct, session, buffer_text(&edited));
        assert_string_equal(buffer_text(&edited), emend_result_text(result, NULL));
    }
    assert_true(edits > 20);
}

TEST(reasons_come_from_the_derivation) {
    static const char *const cases[][3] = {
        {"The list of open tickets are on the wiki.", "agreement",
         "the subject \"list\" is singular"},
        {"Where does these files go?", "agreement", "the subject \"files\" is plural"},
        {"She can swimming.", "verb-form", "after \"can\" the verb takes its base form"},
        {"I bought three book yesterday.", "number", "it must be plural to go with \"three\""},
        {"He doesnt like it.", "apostrophe", "a contraction or a possessive needs an apostrophe"},
        {"I bought two apple's.", "apostrophe", "this ending takes no apostrophe"},
    };
    emend_session *session = open_language(arena, "en");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const emend_result *result = result_of(arena, emend_correct, session, cases[i][0]);
        assert_int_equal(emend_result_count(result), 1);
        assert_string_equal(emend_item_kind(emend_result_item(result, 0)), cases[i][1]);
        assert_string_equal(emend_item_message(emend_result_item(result, 0)), cases[i][2]);
    }
}

TEST(a_session_survives_running_out_of_memory_anywhere) {
    emend_session *session = open_language(arena, "en");
    size_t failures = 0;
    for (size_t limit = 1 << 10, turn = 0; limit < 1 << 25; limit += limit / 4) {
        Arena *limited = turn++ % 2 ? &session->scratch : &session->caches;
        arena_release(&session->scratch);
        limited->limit = limit;
        emend_result *result;
        emend_status status = emend_roundtrip(session, "She swim.", 9, &result, NULL);
        assert_true(status == EMEND_OK || (status == EMEND_NO_MEMORY && !result));
        failures += status == EMEND_NO_MEMORY;
        emend_result_free(result);
        limited->limit = 0;
    }
    assert_true(failures > 5);
    assert_string_equal(output_of(arena, emend_correct, session, "She swim."), "She swims.");
}

RUN(ONE(each_case_is_corrected_and_then_stays_as_it_is),
    ONE(each_kind_of_repair_is_made_unless_it_is_disabled), ONE(the_judge_finds_more),
    ONE(each_german_kind_too), ONE(each_dutch_kind_too),
    ONE(alternatives_and_doubts_are_reported_but_not_applied),
    ONE(the_edits_give_the_output_and_that_needs_no_more), ONE(reasons_come_from_the_derivation),
    ONE(a_session_survives_running_out_of_memory_anywhere))
