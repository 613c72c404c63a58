/* How the boundary grows, so that any plugin and any host of one ABI version work together.
 *
 * - A struct that starts with `struct_size` grows at its end, and never ends in padding. Whoever owns its
 *   memory sets the size to its own sizeof. The other side accepts any larger size, ignores what it does not
 *   know, and uses a member that came after the first release only if SMALTI_HAS says that it is there. Zero
 *   or null in such a member means what its absence does. A member named `reserved` is zero.
 * - Every other struct is fixed, and so is the stride of every array. More facts about an array's elements
 *   come in a new array beside it.
 * - An enumeration may gain values. The host passes a new one only to a plugin that has said, by a new member
 *   of its table, that it knows it. A host that is given a value that it does not know fails that one call.
 * - A new interface or extension has a new id, and either side passes over an id that it does not know.
 */
#ifndef SMALTI_SDK_ABI_H
#define SMALTI_SDK_ABI_H

#include <stddef.h>

/* Changes only when old plugins can no longer work. */
#define SMALTI_ABI_VERSION 1

/* The least `struct_size` that holds the member. */
#define SMALTI_SIZE_THROUGH(type, member) (offsetof(type, member) + sizeof(((type*)0)->member))

#define SMALTI_HAS(type, pointer, member) ((pointer)->struct_size >= SMALTI_SIZE_THROUGH(type, member))

#endif
