#include "options/options.h"

// NOLINTBEGIN(bugprone-macro-parentheses)
const struct options default_options = {
#define SECTION(title)
#define FLAG(field, name, initial, ...) .field = initial,
#define NUMBER(field, name, initial, ...) .field = initial,
#define COUNT(...)
#define REAL(field, name, initial, ...) .field = initial,
#define CHOICE(...)
#define SWITCH(...)
#define TEXT(field, name, initial, ...) .field = initial,
#include "options/table.def"
};
// NOLINTEND(bugprone-macro-parentheses)
