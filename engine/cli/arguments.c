// The flags and the config's entries are first gathered as settings, and then applied: what a
// value may be depends on --hunt, which may come after it.
#include "engine/cli/arguments.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "engine/cli/option_claims.h"
#include "engine/cli/option_definitions.h"
#include "engine/cli/option_values.h"
#include "engine/cli/search_kind.h"
#include "engine/input/config.h"

typedef struct {
    const Option *option;
    char *name;  // only of a claim, a measure or a histogram
    char *value; // then its statement, or NULL
    long line;   // in the config; 0 for a flag
} Setting;

typedef LIST(Setting) Settings;

typedef struct {
    CommandSet command;
    const char *config;
    Settings keys, flags;
    Scope scope;
} Parser;

static void add_setting(Settings *settings, const Option *option, const char *name,
                        const char *value, long line) {
    Setting setting = {option, copy_text(name), .line = line};
    if (!name && adds_claim(option)) {
        setting.name = claim_name_in(value);
        value = statement_in(value);
    }
    setting.value = copy_text(value);
    APPEND(settings, setting);
}

static void settings_free(Settings *settings) {
    for (size_t i = 0; i < settings->count; i++) {
        free(settings->items[i].name);
        free(settings->items[i].value);
    }
    free(settings->items);
}

// The first of `count` settings that sets the same thing, or NULL. Repeatable options never do.
static const Setting *find_same(const Setting *settings, size_t count, const Setting *setting) {
    OptionKind kind = setting->option->kind;
    for (const Setting *other = settings; count > 0; other++, count--)
        if (setting->name
                ? other->name && strcmp(other->name, setting->name) == 0
                : other->option == setting->option && kind != KIND_TEXTS && kind != KIND_NAMES)
            return other;
    return NULL;
}

static const Setting *earlier_than_last(const Settings *settings) {
    return find_same(settings->items, settings->count - 1, &settings->items[settings->count - 1]);
}

// The option that the entries of a section stand for, or NULL if they are keys.
static const char *section_option(const char *section) {
    static const char *const sections[][2] = {{"claims", "claim"},
                                              {"measures", "measure"},
                                              {"histograms", "histogram"},
                                              {"definitions", "let"}};
    for (size_t i = 0; i < LENGTH(sections); i++)
        if (strcasecmp(section, sections[i][0]) == 0)
            return sections[i][1];
    return NULL;
}

static bool gather_key(void *context, const ConfigEntry *entry, Error *error) {
    Parser *parser = context;
    const char *listed = section_option(entry->section);
    // Only a built-in claim stands on a line by its name alone.
    if (!entry->value && (!listed || strcmp(listed, "claim") != 0 || strpbrk(entry->key, " <>")))
        return refuse_config_line(entry->key, error);
    const Option *option = find_key(listed ? listed : entry->key, parser->command, error);
    if (!option)
        return false;
    char *definition =
        listed && entry->value && !adds_claim(option)
            ? format_text("%s = %s", entry->key, entry->value + (*entry->value == '='))
            : NULL;
    add_setting(&parser->keys, option, listed && !definition ? entry->key : NULL,
                definition ? definition : entry->value, entry->line);
    free(definition);
    const Setting *earlier = earlier_than_last(&parser->keys);
    if (earlier && earlier->name)
        return FAIL(error, STATUS_USAGE, "a second %s is named %s, as is the %s on line %ld",
                    option->name, earlier->name, earlier->option->name, earlier->line);
    return !earlier ||
           FAIL(error, STATUS_USAGE, "%s is set already, on line %ld", entry->key, earlier->line);
}

// A family or a query may begin with a dash, but no option's name has a space or a comma.
static bool is_flag(const char *word, CommandSet command) {
    if ((command & (FAMILY | SQL)) && strcspn(word, " ,\n") < strcspn(word, "="))
        return false;
    return word[0] == '-' && word[1] && !isdigit((unsigned char)word[1]);
}

// A word that begins with -- is more likely the next flag, after a forgotten value. Only --sbatch
// takes one, unless it is a flag of this command too.
static bool check_value(const Option *option, const char *word, CommandSet command, Error *error) {
    if (word && (strncmp(word, "--", 2) != 0 || strcspn(word, " ,") < strcspn(word, "=")))
        return true;
    if (word && word[2] && strcmp(option->name, "sbatch") == 0 &&
        !find_flag(word + 2, strcspn(word + 2, "="), command, error))
        return true;
    return FAIL(error, STATUS_USAGE, "--%s needs a value: %s%s", option->name, option->value,
                word ? "; one that begins with dashes goes after an '='" : "");
}

static bool gather_flags(Parser *parser, Options *options, int count, char **words, Error *error) {
    for (int i = 0; i < count; i++) {
        if (strcmp(words[i], "--") == 0) {
            WordList *rest = parser->command == SUBMIT ? &options->after_dashes : &options->words;
            while (++i < count)
                APPEND(rest, words[i]);
            break;
        }
        if (!is_flag(words[i], parser->command)) {
            APPEND(&options->words, words[i]);
            continue;
        }
        const char *name = words[i] + strspn(words[i], "-"), *equals = strchrnul(name, '=');
        const Option *option = find_flag(name, (size_t)(equals - name), parser->command, error);
        if (!option)
            return false;
        if (!*equals && option->value &&
            !check_value(option, i + 1 < count ? words[i + 1] : NULL, parser->command, error))
            return false;
        const char *value = *equals ? equals + 1 : option->value ? words[++i] : "true";
        add_setting(&parser->flags, option, NULL, value, 0);
    }
    return true;
}

// Without a config beneath it, a claim that replaces another is a slip.
static bool check_names_differ(const Settings *flags, Error *error) {
    for (size_t i = 0; i < flags->count; i++)
        if (flags->items[i].name && find_same(flags->items, i, &flags->items[i]))
            return FAIL(error, STATUS_USAGE, "two %s have the same name: %.200s",
                        flags->items[i].option->kind < KIND_MEASURE
                            ? "claims"
                            : "claims, measures or histograms",
                        flags->items[i].name);
    return true;
}

// Whether the command, as a run or as a hunt, has a use for the option.
static bool is_needed(const Option *option, CommandSet command, CommandSet search) {
    if (!(command & (PLAN | SUBMIT)))
        return option->commands & command;
    if (option->kind == KIND_SHARD)
        return true; // so that submit refuses the config of one shard
    unsigned searches = option->commands & (RUN | HUNT);
    return (option->commands & command) && (!searches || searches & search);
}

static bool set_claim(const Parser *parser, const Setting *setting, Options *options,
                      Error *error) {
    const Scope *scope = &parser->scope;
    OptionKind kind = setting->option->kind;
    char *written = NULL;
    if (scope->definitions.count > 0 && setting->value && kind != KIND_FORMAT_1_CLAIM) {
        char *label = format_text("%s %.80s", setting->option->name, setting->name);
        written = claim_write_out(&scope->definitions, scope->family.parameters, kind == KIND_CLAIM,
                                  label, setting->value, error);
        free(label);
        if (!written)
            return false;
    }
    bool sound = add_claim_option(options, parser->command, kind, setting->name,
                                  written ? written : setting->value, error);
    free(written);
    return sound;
}

static bool set(Parser *parser, const Setting *setting, Options *options, Error *error) {
    const Option *option = setting->option;
    if (setting->name)
        return set_claim(parser, setting, options, error);
    if (strcmp(option->name, "let") == 0)
        return scope_define(&parser->scope, setting->value, setting->line == 0, error);
    if (set_option_value(options, option, setting->value, error))
        return true;
    error_prefix(error, "%s%s: ", setting->line ? "" : "--", option->name);
    return false;
}

static bool apply(Parser *parser, const Setting *setting, Options *options, Error *error) {
    CommandSet search = kind_asked_for(options)->command;
    bool needed = is_needed(setting->option, parser->command, search);
    if (!setting->line)
        return needed ? set(parser, setting, options, error)
                      : FAIL(error, STATUS_USAGE, "--%s %s --hunt", setting->option->name,
                             search == HUNT ? "is for a run, and does not go with" : "needs");
    // A key that is passed over or overridden is still checked, against the wider limits of a hunt.
    bool overridden =
        !setting->name && find_same(parser->flags.items, parser->flags.count, setting);
    Options unused = options_new();
    unused.hunt = true;
    bool sound = set(parser, setting, needed && !overridden ? options : &unused, error);
    options_free(&unused);
    if (!sound)
        error_prefix(error, "%s:%ld: ", strcmp(parser->config, "-") ? parser->config : "stdin",
                     setting->line);
    return sound;
}

// --hunt decides the limits of the values, and --db is where a claim may be stored already.
typedef enum { STAGE_HUNT, STAGE_VALUES, STAGE_CLAIMS, STAGE_COUNT } Stage;

static Stage stage_of(const Option *option) {
    return adds_claim(option)             ? STAGE_CLAIMS
           : strcmp(option->name, "hunt") ? STAGE_VALUES
                                          : STAGE_HUNT;
}

static bool apply_all(Parser *parser, Options *options, Error *error) {
    const Settings lists[] = {parser->keys, parser->flags};
    options->hunt = parser->command == HUNT;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        if (stage == STAGE_CLAIMS && !scope_apply(&parser->scope, options, parser->command, error))
            return false;
        for (size_t list = 0; list < LENGTH(lists); list++)
            for (size_t i = 0; i < lists[list].count; i++) {
                const Setting *setting = &lists[list].items[i];
                if (stage_of(setting->option) == stage && !apply(parser, setting, options, error))
                    return false;
            }
    }
    return true;
}

bool parse_command_line(Options *options, CommandSet command, int count, char **words,
                        Error *error) {
    Parser parser = {.command = command};
    bool sound = gather_flags(&parser, options, count, words, error);
    options->configured = (command & CONFIGURED) && options->words.count == 1;
    if (sound && options->configured) {
        parser.config = options->words.items[0];
        sound = read_config(parser.config, gather_key, &parser, error);
    } else if (sound) {
        sound = check_names_differ(&parser.flags, error);
    }
    sound = sound && apply_all(&parser, options, error);
    scope_free(&parser.scope);
    settings_free(&parser.keys);
    settings_free(&parser.flags);
    return sound;
}
