smalti_add_plugin(headless SOURCES plugin.cpp INTERFACES font-loader LIBRARIES smalti_font_face)
