#include "pipeline/session.h"

#include "pipeline/error.h"

#include <stdlib.h>

enum { MOST_CACHE_BYTES = 52 << 20 };

void session_drop_caches(emend_session *session) {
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
    if (session->texts[TEXT_DB])
        lexicon_set_user(lexicon,
                         user_database_open(arena, session->texts[TEXT_DB], language->code));
    session->user_version = lexicon->user ? user_database_version(lexicon->user) : 0;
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
        session_drop_caches(session);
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

void emend_session_free(emend_session *session) {
    if (session) {
        for (size_t i = 0; i < TEXT_COUNT; i++)
            free(session->texts[i]);
        arena_release(&session->scratch);
        arena_release(&session->caches);
    }
    free(session);
}

typedef struct {
    Request *request;
    void (*work)(void *);
    emend_result **result;
} Job;

/* Whether the user's lexicon has appeared or changed since the caches were made. */
static bool is_stale(emend_session *session) {
    UserDatabase *user = session->morph.lexicon->user;
    if (user)
        return user_database_version(user) != session->user_version;
    const char *path = session->texts[TEXT_DB];
    return path && user_database_open(&session->scratch, path, session->language->code);
}

static void do_job(void *context) {
    Job *job = context;
    emend_session *session = job->request->session;
    if (session->signs && is_stale(session))
        session_drop_caches(session);
    session_refresh(session);
    job->request->result = *job->result;
    job->work(job->request);
    buffer_text(&job->request->result->text);
    arena_reset(&session->scratch);
}

emend_status request_run(Request *request, void (*work)(void *), emend_result **result,
                         emend_error **error) {
    emend_session *session = request->session;
    emend_status status =
        result_make(&session->failure, do_job, &(Job){request, work, result}, result, error);
    if (status != EMEND_OK) {
        arena_reset(&session->scratch);
        session_drop_caches(session);
    }
    return status;
}

emend_status session_run(emend_session *session, void (*work)(void *), const char *text,
                         size_t size, emend_result **result, emend_error **error) {
    return request_run(&(Request){session, {size ? text : "", size}}, work, result, error);
}

bool request_next_sentence(Request *request, size_t *offset, Splitting splitting,
                           Sentence *sentence) {
    emend_session *session = request->session;
    session_refresh(session);
    return sentence_next(&session->scratch, session->morph.orthography, request->text, offset,
                         splitting, sentence);
}

static void split_text(void *context) {
    Request *request = context;
    Sentence sentence;
    for (size_t offset = 0; request_next_sentence(request, &offset, SPLIT_SENTENCES, &sentence);)
        result_add(request->result,
                   (emend_item){EMEND_SENTENCE, sentence.start, sentence.end, "sentence", ""});
}

emend_status emend_split(emend_session *session, const char *text, size_t size,
                         emend_result **result, emend_error **error) {
    return session_run(session, split_text, text, size, result, error);
}
