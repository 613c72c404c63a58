/* How the boundary grows, so that any plugin and any host of one ABI version work together.
 *
 * - A struct that starts with `struct_size` grows at its end, and never ends in padding. Whoever owns its
 *   memory sets the size to its own sizeof. The other side accepts any larger size, ignores what it does not
 *   know, and uses a member that came after the first release only if SMALTI_HAS says that it is there. Zero
 *   or null in such a member means what its absence does. A member named `reserved` is zero.
 * - Every other struct is fixed, and so is the stride of every array. New data for an array's elements
 *   goes in a new parallel array.
 * - An enumeration may gain values. The host passes a new one only to a plugin that has said, by a new member
 *   of its table, that it knows it. A host that is given a value that it does not know fails that one call.
 * - A new interface or extension has a new id, and either side ignores an id that it does not know.
 *
 * Tags in the SDK's comments say which threads may call a function:
 *
 *   [thread-safe]      Any number of threads at once.
 *   [not-thread-safe]  Any thread, but only one at a time for each instance.
 *   [context-thread]   As [not-thread-safe]. If the app gave `load_gl_symbol`, its context is current.
 */
#ifndef SMALTI_SDK_ABI_H
#define SMALTI_SDK_ABI_H

#include <stddef.h>

/* Changes only when old plugins can no longer work. */
#define SMALTI_ABI_VERSION 1

/* The smallest `struct_size` that includes the member. */
#define SMALTI_SIZE_THROUGH(type, member) (offsetof(type, member) + sizeof(((type*)0)->member))

#define SMALTI_HAS(type, pointer, member) ((pointer)->struct_size >= SMALTI_SIZE_THROUGH(type, member))

#endif
