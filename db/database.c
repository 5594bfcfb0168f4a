#include "db/database.h"

#include "base/filter.h"

#include <sqlite3.h>
#include <stdarg.h>

enum { APPLICATION_ID = 0x456D6E64 /* "Emnd" */, SCHEMA_VERSION = 1 };

static const char schema[] =
    "CREATE TABLE lexeme (lemma TEXT NOT NULL, class TEXT NOT NULL, types TEXT NOT NULL,"
    " frequency INTEGER NOT NULL, closed INTEGER NOT NULL, PRIMARY KEY (lemma, class))"
    " WITHOUT ROWID;"
    "CREATE INDEX lexeme_by_class ON lexeme (class);"
    "CREATE TABLE form (lemma TEXT NOT NULL, class TEXT NOT NULL, rank INTEGER NOT NULL,"
    " inflection TEXT NOT NULL, form TEXT NOT NULL, PRIMARY KEY (lemma, class, rank))"
    " WITHOUT ROWID;"
    "CREATE INDEX form_by_form ON form (form);"
    "CREATE TABLE spelling (word TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE filter (bits BLOB NOT NULL);";

typedef enum {
    GET_VERSION,
    GET_LEXEMES,
    GET_FORMS,
    GET_LEMMAS_OF_FORM,
    GET_LEMMAS_OF_CLASS,
    GET_TYPE_SAMPLES,
    GET_PHRASES,
    GET_SPELLING,
    GET_FILTER,
    ADD_FILTER,
    ADD_LEXEME,
    ADD_FORM,
    ADD_SPELLING,
    STATEMENT_COUNT,
} Statement;

static const char *const statement_texts[STATEMENT_COUNT] = {
    [GET_VERSION] = "SELECT * FROM pragma_application_id, pragma_user_version",
    [GET_LEXEMES] = "SELECT class, types, frequency, closed FROM lexeme WHERE lemma = ?",
    [GET_FORMS] = "SELECT inflection, form FROM form WHERE lemma = ? AND class = ? ORDER BY rank",
    [GET_LEMMAS_OF_FORM] = "SELECT lemma FROM form WHERE form = ?",
    [GET_LEMMAS_OF_CLASS] = "SELECT lemma FROM lexeme WHERE class = ?",
    [GET_TYPE_SAMPLES] = "SELECT min(lemma), class, types FROM lexeme GROUP BY class, types",
    [GET_PHRASES] = ("SELECT lemma FROM lexeme WHERE lemma > ?1 || ' ' AND lemma < ?1 || '!' "
                     "UNION SELECT form FROM form WHERE form > ?1 || ' ' AND form < ?1 || '!'"),
    [GET_SPELLING] = "SELECT 1 FROM spelling WHERE word = ?",
    [GET_FILTER] = "SELECT bits FROM filter",
    [ADD_FILTER] = "INSERT INTO filter VALUES (?)",
    [ADD_LEXEME] = "INSERT INTO lexeme VALUES (?, ?, ?, ?, ?)",
    [ADD_FORM] = "INSERT INTO form VALUES (?, ?, ?, ?, ?)",
    [ADD_SPELLING] = "INSERT OR IGNORE INTO spelling VALUES (?)",
};

struct Database {
    Arena *arena;
    const char *name;
    sqlite3 *connection;
    sqlite3_stmt *statements[STATEMENT_COUNT];
    Filter filter;          /* of the lemmas and spellings */
    Array(uint64_t) hashes; /* of those, while they are being added */
};

static _Noreturn void reject(const Database *database, const char *problem) {
    fail(database->arena->failure, FAILURE_LEXICON,
         "%s: the lexicon cannot be used: %s. Delete the file and build or install emend again",
         database->name, problem);
}

static void check(const Database *database, int result) {
    if (result == SQLITE_NOMEM)
        fail(database->arena->failure, FAILURE_MEMORY, "out of memory");
    if (result != SQLITE_OK && result != SQLITE_ROW && result != SQLITE_DONE)
        reject(database, sqlite3_errmsg(database->connection));
}

static void execute(const Database *database, const char *statements) {
    check(database, sqlite3_exec(database->connection, statements, NULL, NULL, NULL));
}

static void disconnect(void *resource) {
    Database *database = resource;
    for (size_t i = 0; i < STATEMENT_COUNT; i++)
        sqlite3_finalize(database->statements[i]);
    sqlite3_close(database->connection);
}

static Database *connect_to(Arena *arena, const char *path, const char *name, int flags) {
    Database *database = arena_new(arena, Database);
    database->arena = arena;
    database->name = arena_string(arena, name);
    *arena_own(arena, disconnect) = database;
    check(database,
          sqlite3_open_v2(path, &database->connection, flags | SQLITE_OPEN_NOMUTEX, NULL));
    return database;
}

/* Binds a parameter for each letter of `kinds`: t for text, i for an int. */
static sqlite3_stmt *start(Database *database, Statement which, const char *kinds, ...) {
    sqlite3_stmt **statement = &database->statements[which];
    if (!*statement)
        check(database, sqlite3_prepare_v2(database->connection, statement_texts[which], -1,
                                           statement, NULL));
    sqlite3_reset(*statement);
    int result = SQLITE_OK;
    va_list values;
    va_start(values, kinds);
    for (int i = 0; kinds[i] && result == SQLITE_OK; i++)
        result = kinds[i] == 't'
                     ? sqlite3_bind_text(*statement, i + 1, va_arg(values, const char *), -1,
                                         SQLITE_STATIC)
                     : sqlite3_bind_int(*statement, i + 1, va_arg(values, int));
    va_end(values);
    check(database, result);
    return *statement;
}

static bool step(const Database *database, sqlite3_stmt *statement) {
    int result = sqlite3_step(statement);
    check(database, result);
    return result == SQLITE_ROW;
}

static const char *column(Arena *arena, sqlite3_stmt *statement, int index) {
    const char *text = (const char *)sqlite3_column_text(statement, index);
    return text ? arena_string(arena, text) : "";
}

/* A system lexicon is only ever replaced whole, so one read transaction lasts while it is open. */
static Database *begin_reading(Database *database) {
    execute(database, "PRAGMA trusted_schema = OFF; BEGIN");
    sqlite3_stmt *version = start(database, GET_VERSION, "");
    if (!step(database, version) || sqlite3_column_int(version, 0) != APPLICATION_ID)
        reject(database, "it is not an emend lexicon");
    if (sqlite3_column_int(version, 1) != SCHEMA_VERSION)
        reject(database, "it was made by another version of emend");
    sqlite3_stmt *filter = start(database, GET_FILTER, "");
    size_t size = step(database, filter) ? (size_t)sqlite3_column_bytes(filter, 0) : 0;
    if (size < sizeof(uint64_t))
        reject(database, "it has no filter");
    database->filter = (Filter){arena_copy(database->arena, sqlite3_column_blob(filter, 0), size),
                                size / sizeof(uint64_t)};
    sqlite3_reset(filter);
    return database;
}

Database *database_open(Arena *arena, const char *path) {
    if (!file_exists(path))
        fail(arena->failure, FAILURE_LEXICON,
             "%s: the lexicon is missing. Build or install emend again to make it", path);
    return begin_reading(connect_to(arena, path, path, SQLITE_OPEN_READONLY));
}

Database *database_open_bytes(Arena *arena, Bytes content, const char *name) {
    Database *database = connect_to(arena, ":memory:", name, SQLITE_OPEN_READWRITE);
    sqlite3_int64 size = (sqlite3_int64)content.size;
    check(database,
          sqlite3_deserialize(database->connection, "main", (unsigned char *)content.bytes, size,
                              size, SQLITE_DESERIALIZE_READONLY));
    return begin_reading(database);
}

Database *database_create(Arena *arena) {
    Database *database = connect_to(arena, ":memory:", "new lexicon", SQLITE_OPEN_READWRITE);
    execute(database, arena_format(arena, "PRAGMA application_id = %d; PRAGMA user_version = %d;",
                                   APPLICATION_ID, SCHEMA_VERSION));
    execute(database, schema);
    execute(database, "BEGIN");
    return database;
}

static void add_to_filter(Database *database, const char *word) {
    array_push(database->arena, &database->hashes, hash_bytes(word, strlen(word)));
}

void database_add_lexeme(Database *database, const LexemeRow *row) {
    add_to_filter(database, row->lemma);
    step(database, start(database, ADD_LEXEME, "tttii", row->lemma, row->word_class, row->types,
                         row->frequency, (int)row->closed));
    for (size_t i = 0; i < row->forms.count; i++)
        step(database, start(database, ADD_FORM, "ttitt", row->lemma, row->word_class, (int)i,
                             row->forms.items[i].inflection, row->forms.items[i].form));
}

void database_add_spelling(Database *database, const char *word) {
    add_to_filter(database, word);
    step(database, start(database, ADD_SPELLING, "t", word));
}

Bytes database_finish(Database *database) {
    Filter filter = filter_new(database->arena, database->hashes.count);
    for (size_t i = 0; i < database->hashes.count; i++)
        filter_add(&filter, database->hashes.items[i]);
    sqlite3_stmt *add = start(database, ADD_FILTER, "");
    check(database, sqlite3_bind_blob64(add, 1, filter.words, filter.count * sizeof(uint64_t),
                                        SQLITE_STATIC));
    step(database, add);
    execute(database, "COMMIT; VACUUM");
    void **bytes = arena_own(database->arena, sqlite3_free);
    sqlite3_int64 size = 0;
    *bytes = sqlite3_serialize(database->connection, "main", &size, 0);
    check(database, *bytes ? SQLITE_OK : SQLITE_NOMEM);
    return (Bytes){*bytes, (size_t)size};
}

LexemeRows database_lexemes(Database *database, Arena *arena, const char *lemma) {
    LexemeRows rows = {0};
    if (!database_may_have(database, lemma, strlen(lemma)))
        return rows;
    for (sqlite3_stmt *query = start(database, GET_LEXEMES, "t", lemma); step(database, query);) {
        LexemeRow row = {
            .lemma = arena_string(arena, lemma),
            .word_class = column(arena, query, 0),
            .types = column(arena, query, 1),
            .frequency = sqlite3_column_int(query, 2),
            .closed = sqlite3_column_int(query, 3) != 0,
        };
        sqlite3_stmt *forms = start(database, GET_FORMS, "tt", lemma, row.word_class);
        while (step(database, forms))
            array_push(arena, &row.forms,
                       (FormRow){column(arena, forms, 0), column(arena, forms, 1)});
        array_push(arena, &rows, row);
    }
    return rows;
}

LexemeRows database_type_samples(Database *database, Arena *arena) {
    LexemeRows rows = {0};
    for (sqlite3_stmt *query = start(database, GET_TYPE_SAMPLES, ""); step(database, query);) {
        LexemeRow row = {column(arena, query, 0), column(arena, query, 1), column(arena, query, 2)};
        array_push(arena, &rows, row);
    }
    return rows;
}

static Strings query_strings(Database *database, Arena *arena, Statement which, const char *key) {
    Strings strings = {0};
    for (sqlite3_stmt *query = start(database, which, "t", key); step(database, query);)
        array_push(arena, &strings, column(arena, query, 0));
    return strings;
}

Strings database_lemmas_of_form(Database *database, Arena *arena, const char *form) {
    return query_strings(database, arena, GET_LEMMAS_OF_FORM, form);
}

Strings database_lemmas_of_class(Database *database, Arena *arena, const char *word_class) {
    return query_strings(database, arena, GET_LEMMAS_OF_CLASS, word_class);
}

Strings database_phrases(Database *database, Arena *arena, const char *word) {
    return query_strings(database, arena, GET_PHRASES, word);
}

bool database_may_have(const Database *database, const char *word, size_t size) {
    return filter_admits(&database->filter, hash_bytes(word, size));
}

bool database_has_spelling(Database *database, const char *word) {
    return database_may_have(database, word, strlen(word)) &&
           step(database, start(database, GET_SPELLING, "t", word));
}
