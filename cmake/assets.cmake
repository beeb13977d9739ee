# Compiles the scripts and the style sheet of the HTML pages into TARGET, as src/report/assets.hpp
# declares them. Editing one of them makes the build configure again.
function(flexshop_embed_assets target)
  set(style page.css)
  set(common dom.js table.js plot.js curves.js)
  set(gantt_script ${common}
    gantt_time.js gantt_canvas.js gantt_shop.js gantt_controls.js gantt_page.js)
  set(study_script ${common} study_plots.js study_page.js)

  set(definitions "")
  foreach(asset style gantt_script study_script)
    string(APPEND definitions "const std::string_view flexshop::assets::${asset} = R\"asset(")
    foreach(name IN LISTS ${asset})
      set(path ${PROJECT_SOURCE_DIR}/src/report/assets/${name})
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
      file(READ ${path} text)
      string(APPEND definitions "${text}")
    endforeach()
    string(APPEND definitions ")asset\";\n")
  endforeach()

  set(source ${PROJECT_BINARY_DIR}/generated/assets.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "#include \"report/assets.hpp\"\n\n@definitions@" @ONLY)
  target_sources(${target} PRIVATE ${source})
endfunction()
