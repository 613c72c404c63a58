target_sources(smalti_host PRIVATE
  color_matrix.cpp
  display_list.cpp
  path.cpp
  path_parser.cpp
  transform.cpp
)
