/* What every test program shares. Each test file defines test_suite. */
#ifndef TESTS_SUPPORT_SUPPORT_H
#define TESTS_SUPPORT_SUPPORT_H

#include "run/context.h"

#include <check.h>

Suite *test_suite(void);

/* Adds a test case to the suite, with a time limit that sanitizers on a busy machine can meet. */
TCase *suite_add_case(Suite *suite, const char *name);

/* A context with default options, together with what it points to. It must not move. */
struct test_context {
    struct options options;
    struct statistics statistics;
    struct stop stop;
    struct context context;
};

void test_context_init(struct test_context *test);

#endif
