smalti_add_plugin(memory SOURCES plugin.cpp INTERFACES font-loader LIBRARIES smalti_font_face)
