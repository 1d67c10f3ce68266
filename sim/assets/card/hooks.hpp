#pragma once

// Read before every file of a card's library, so that what the design prints, and its end, reach the program.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_PRINTF ttl8800_card_printf
// A card runs on one thread, and in a library each look at a thread's own variable is a call.
#define thread_local  // NOLINT(clang-diagnostic-keyword-macro)

int ttl8800_card_printf(const char* format, ...);
