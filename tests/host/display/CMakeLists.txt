smalti_add_test(display SOURCES path_test.cpp transform_test.cpp LIBRARIES smalti_host)
