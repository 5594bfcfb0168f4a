#include "pipeline/session.h"

#include "pipeline/error.h"

#include <stdlib.h>

enum { MOST_CACHE_BYTES = 96 << 20 };

static const struct {
    const char *name, *values;
} options[OPTION_COUNT] = {
    [OPTION_FORMAT] = {"format", "penman json tree conllu"},
    [OPTION_STRATEGY] = {"strategy", "chart head-corner"},
    [OPTION_REPORT] = {"report", "edits alternatives doubts"},
    [OPTION_STRICT] = {"strict", "no yes"},
    [OPTION_ALL] = {"all", "no yes"},
    [OPTION_LINES] = {"lines", "no yes"},
};

static void drop_caches(emend_session *session) {
    arena_release(&session->caches);
    session->signs = NULL;
    session->generator = NULL;
}

static void make_caches(emend_session *session) {
    const emend_language *language = session->language;
    const Grammar *grammar = language->grammar;
    Arena *arena = &session->caches;
    Database *database = language->lexicon_path
                             ? database_open(arena, language->lexicon_path)
                             : database_open_bytes(arena, language->lexicon, language->source);
    Lexicon *lexicon = lexicon_new(arena, grammar, language->paradigms, database);
    session->morph = (Morph){language->orthography, lexicon, speller_new(arena, lexicon)};
    session->ranker = ranker_new(arena, language->orthography, language->model);
    session->heap = (Heap){.arena = arena, .grammar = grammar};
    Categories *categories = categories_new(arena, grammar);
    session->heads = head_relation_new(categories);
    session->signs = signs_new(arena, categories, language->semantics);
}

void session_refresh(emend_session *session) {
    arena_reset(&session->scratch);
    if (session->caches.size > MOST_CACHE_BYTES)
        drop_caches(session);
    if (!session->signs)
        make_caches(session);
}

Generator *session_generator(emend_session *session) {
    if (!session->generator)
        session->generator = generator_new(&session->caches, &session->morph, session->signs);
    return session->generator;
}

static void start(void *session) {
    session_refresh(session);
}

emend_status emend_session_new(const emend_language *language, emend_session **session,
                               emend_error **error) {
    emend_session *made = *session = calloc(1, sizeof *made);
    if (!made)
        return report_no_memory(error);
    made->language = language;
    made->scratch.failure = made->caches.failure = &made->failure;
    emend_status status = run_guarded(&made->failure, start, made, error);
    if (status != EMEND_OK) {
        emend_session_free(made);
        *session = NULL;
    }
    return status;
}

typedef struct {
    emend_session *session;
    const char *option, *value;
} Setting;

static void disable_kinds(emend_session *session, const char *list) {
    const Map *kinds = &session->language->orthography->kinds;
    Strings names = text_split(&session->scratch, list, ", ");
    for (size_t i = 0; i < names.count; i++) {
        if (map_has(kinds, names.items[i]))
            continue;
        Buffer known = {.arena = &session->scratch};
        for (size_t j = 0; j < kinds->entries.count; j++)
            buffer_format(&known, " %s", kinds->entries.items[j].key);
        fail(&session->failure, FAILURE_USAGE, "there is no kind of repair \"%s\"; choose from:%s",
             names.items[i], buffer_text(&known));
    }
    char *disabled = strdup(text_replace(&session->scratch, list, ",", " "));
    if (!disabled)
        fail(&session->failure, FAILURE_MEMORY, "out of memory");
    free(session->disabled);
    session->disabled = disabled;
}

static void set_option(void *context) {
    const Setting *setting = context;
    emend_session *session = setting->session;
    if (text_equal(setting->option, "disable")) {
        disable_kinds(session, setting->value);
        return;
    }
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (!text_equal(options[i].name, setting->option))
            continue;
        Strings values = text_split(&session->scratch, options[i].values, " ");
        for (size_t j = 0; j < values.count; j++) {
            if (text_equal(values.items[j], setting->value)) {
                session->options[i] = (int)j;
                return;
            }
        }
        fail(&session->failure, FAILURE_USAGE, "%s cannot be \"%s\"; choose from: %s",
             setting->option, setting->value, options[i].values);
    }
    fail(&session->failure, FAILURE_USAGE, "there is no option \"%s\"", setting->option);
}

emend_status emend_session_set(emend_session *session, const char *option, const char *value,
                               emend_error **error) {
    return run_guarded(&session->failure, set_option, &(Setting){session, option, value}, error);
}

void emend_session_free(emend_session *session) {
    if (session) {
        free(session->disabled);
        arena_release(&session->scratch);
        arena_release(&session->caches);
    }
    free(session);
}

typedef struct {
    Request request;
    void (*work)(void *);
} Job;

static void do_job(void *context) {
    Job *job = context;
    session_refresh(job->request.session);
    job->work(&job->request);
    buffer_text(&job->request.result->text);
}

emend_status session_run(emend_session *session, void (*work)(void *), const char *text,
                         size_t size, emend_result **result, emend_error **error) {
    emend_result *made = *result = calloc(1, sizeof *made);
    if (!made)
        return report_no_memory(error);
    made->arena.failure = &session->failure;
    made->text.arena = &made->arena;
    Job job = {{session, {size ? text : "", size}, made}, work};
    emend_status status = run_guarded(&session->failure, do_job, &job, error);
    if (status != EMEND_OK) {
        drop_caches(session);
        emend_result_free(made);
        *result = NULL;
    }
    return status;
}

bool request_next_sentence(Request *request, size_t *offset, Splitting splitting,
                           Sentence *sentence) {
    emend_session *session = request->session;
    session_refresh(session);
    return sentence_next(&session->scratch, session->morph.orthography, request->text, offset,
                         splitting, sentence);
}
