set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME smalti)
set(CPACK_PACKAGE_CONTACT "The Smalti project" CACHE STRING "Who maintains the .deb")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Smalti paints display lists and scene files as a browser would. This package
holds its libraries, plugins, sandbox, command, headers and the SDK for plugins.")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What no library's list of needs shows: a header that the public ones include, and what is loaded on first use.
set(CPACK_DEBIAN_PACKAGE_DEPENDS libexpected-dev)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "fonts-noto-core, fonts-noto-color-emoji, libhyphen0, hyphen-en-us | hyphen-hyphenation-patterns, libegl1")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS fonts-noto-cjk)
include(CPack)
