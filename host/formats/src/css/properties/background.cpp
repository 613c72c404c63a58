// Backgrounds and masks, whose layers have the same grammar.
#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

using Repeat = ImageLayer::Repeat;
using Attachment = ImageLayer::Attachment;

constexpr Keyword<Attachment> attachments[] = {
    {"scroll", Attachment::scroll}, {"fixed", Attachment::fixed}, {"local", Attachment::local}};

constexpr Keyword<MaskMode> mask_modes[] = {
    {"match-source", MaskMode::alpha}, {"alpha", MaskMode::alpha}, {"luminance", MaskMode::luminance}};

constexpr Keyword<MaskComposite> mask_composites[] = {{"add", MaskComposite::add},
                                                      {"subtract", MaskComposite::subtract},
                                                      {"intersect", MaskComposite::intersect},
                                                      {"exclude", MaskComposite::exclude}};

/// Also takes the Porter-Duff keywords of -webkit-mask-composite, several of which do the same to alpha.
std::optional<MaskComposite> accept_any_composite(Scanner& in) {
  using enum MaskComposite;
  constexpr Keyword<MaskComposite> porter_duff[] = {{"source-over", add},
                                                    {"destination-over", add},
                                                    {"source-in", intersect},
                                                    {"destination-in", intersect},
                                                    {"source-out", subtract},
                                                    {"destination-out", destination_out},
                                                    {"source-atop", destination},
                                                    {"destination-atop", source},
                                                    {"xor", exclude},
                                                    {"plus-lighter", plus_lighter},
                                                    {"copy", source},
                                                    {"clear", clear}};
  const std::optional<MaskComposite> standard = in.accept(mask_composites);
  return standard ? standard : in.accept(porter_duff);
}

std::optional<LayerLists::Repeats> accept_repeats(Scanner& in) {
  constexpr Keyword<Repeat> names[] = {{"repeat", Repeat::repeat},
                                       {"no-repeat", Repeat::no_repeat},
                                       {"space", Repeat::space},
                                       {"round", Repeat::round}};
  if (in.accept("repeat-x")) return {{Repeat::repeat, Repeat::no_repeat}};
  if (in.accept("repeat-y")) return {{Repeat::no_repeat, Repeat::repeat}};
  const std::optional<Repeat> x = in.accept(names);
  if (!x) return std::nullopt;
  return {{*x, in.accept(names).value_or(*x)}};
}

ImageLayer::Sizing read_size(Scanner& in) {
  if (in.accept("contain")) return {ImageLayer::Fit::contain};
  if (in.accept("cover")) return {ImageLayer::Fit::cover};
  ImageLayer::Sizing size;
  if (!in.accept("auto")) size.width = read_length(in, Sign::not_negative);
  if (!in.accept("auto")) size.height = accept_length(in, Sign::not_negative);
  return size;
}

std::optional<LayerLists::Clip> accept_clip(Scanner& in) {
  if (in.accept("text")) return std::make_optional<LayerLists::Clip>();
  if (const auto edge = in.accept(box_edges)) return std::make_optional<LayerLists::Clip>(*edge);
  return std::nullopt;
}

std::optional<LayerLists::Clip> accept_mask_clip(Scanner& in) {
  if (in.accept("no-clip")) return std::make_optional<LayerLists::Clip>();
  if (const auto edge = accept_geometry_box(in)) return std::make_optional<LayerLists::Clip>(*edge);
  return std::nullopt;
}

Length read_axis_position(Scanner& in, std::string_view near_edge, std::string_view far_edge) {
  if (in.accept("center")) return percent(50);
  if (in.accept(near_edge)) return accept_length(in).value_or(Length{});
  if (!in.accept(far_edge)) return read_length(in);
  return from_far_edge(accept_length(in).value_or(Length{}));
}

Length read_position_x(Scanner& in) {
  return read_axis_position(in, "left", "right");
}

Length read_position_y(Scanner& in) {
  return read_axis_position(in, "top", "bottom");
}

LayerLists::Repeats read_repeats(Scanner& in) {
  return in.need(accept_repeats(in), "");
}

LayerLists::Clip read_clip(Scanner& in) {
  return in.need(accept_clip(in), "");
}

LayerLists::Clip read_mask_clip(Scanner& in) {
  return in.need(accept_mask_clip(in), "");
}

BoxEdge read_mask_origin(Scanner& in) {
  return in.need(accept_geometry_box(in), "");
}

/// One layer of a shorthand. Only a background's may have a colour.
std::optional<Color> read_layer(Scanner& in, LayerLists& lists, bool of_background) {
  std::optional<Color> color;
  std::optional<BoxImage> image;
  std::optional<LengthPair> position;
  ImageLayer::Sizing size;
  std::optional<LayerLists::Repeats> repeats;
  std::optional<BoxEdge> origin;
  std::optional<LayerLists::Clip> clip;
  std::optional<Attachment> attachment;
  std::optional<MaskMode> mode;
  std::optional<MaskComposite> composite;
  const auto accept_background_part = [&] {
    return accept_once(in, origin, [](Scanner& s) { return s.accept(box_edges); }) ||
           accept_once(in, color, accept_color) || accept_once(in, clip, accept_clip) ||
           accept_once(in, attachment, [](Scanner& s) { return s.accept(attachments); });
  };
  const auto accept_mask_part = [&] {
    return accept_once(in, origin, accept_geometry_box) || accept_once(in, clip, accept_mask_clip) ||
           accept_once(in, composite, accept_any_composite) ||
           accept_once(in, mode, [](Scanner& s) { return s.accept(mask_modes); });
  };
  do {
    if (accept_once(in, position, [](Scanner& s) { return accept_position(s); })) {
      if (in.accept('/')) size = read_size(in);
    } else if (!accept_once(in, image, accept_image) && !accept_once(in, repeats, accept_repeats) &&
               !(of_background ? accept_background_part() : accept_mask_part())) {
      in.fail(of_background ? "a colour, an image, a position or a repeat"
                            : "an image, a position, a repeat, a box, an operator or a mode");
    }
  } while (!in.at_item_end());

  lists.images.push_back(std::move(image).value_or(BoxImage()));
  lists.xs.push_back(position.value_or(LengthPair{}).x);
  lists.ys.push_back(position.value_or(LengthPair{}).y);
  lists.sizes.push_back(size);
  lists.repeats.push_back(repeats.value_or(LayerLists::Repeats{Repeat::repeat, Repeat::repeat}));
  lists.origins.push_back(origin.value_or(of_background ? BoxEdge::padding : BoxEdge::border));
  lists.clips.push_back(clip.value_or(origin.value_or(BoxEdge::border)));
  if (of_background) {
    lists.attachments.push_back(attachment.value_or(Attachment::scroll));
  } else {
    lists.modes.push_back(mode.value_or(MaskMode::alpha));
    lists.composites.push_back(composite.value_or(MaskComposite::add));
  }
  return color;
}

void parse_background(Scanner& in, Style& style) {
  Scanner lone = in;
  std::optional<Color> color = accept_color(lone);
  if (color && lone.at_end()) {
    in = lone;
  } else {
    do {
      color = read_layer(in, style.background.edit(), true);
      if (color && in.at(',')) in.fail("the end, because only the last layer may have a colour");
    } while (in.accept(','));
  }
  style.box.background_color = color.value_or(transparent);
}

void parse_mask(Scanner& in, Style& style) {
  do {
    read_layer(in, style.mask.edit(), false);
  } while (in.accept(','));
}

void parse_webkit_mask_composite(Scanner& in, Style& style) {
  style.mask.edit().composites =
      read_list(in, [](Scanner& s) { return s.need(accept_any_composite(s), ""); });
}

template <auto member>
void parse_positions(Scanner& in, Style& style) {
  LayerLists& lists = (style.*member).edit();
  for (const LengthPair& position : read_list(in, read_position)) {
    lists.xs.push_back(position.x);
    lists.ys.push_back(position.y);
  }
}

template <auto list, auto& read>
constexpr PropertyRow background_list(std::string_view name, std::string_view initial) {
  return longhand<Field<&Style::background, list>, read_list_of<read>>(name, initial);
}

template <auto list, auto& read>
constexpr PropertyRow mask_list(std::string_view name, std::string_view initial) {
  return longhand<Field<&Style::mask, list>, read_list_of<read>>(name, initial);
}

constexpr PropertyRow background_table[] = {
    shorthand("background",
              "background-color background-image background-position background-size background-repeat "
              "background-origin background-clip background-attachment",
              parse_background),
    longhand<BoxField<&Box::background_color>, read_color>("background-color", "transparent"),
    background_list<&LayerLists::images, read_image>("background-image", "none"),
    shorthand("background-position", "background-position-x background-position-y",
              parse_positions<&Style::background>),
    background_list<&LayerLists::xs, read_position_x>("background-position-x", "0%"),
    background_list<&LayerLists::ys, read_position_y>("background-position-y", "0%"),
    background_list<&LayerLists::sizes, read_size>("background-size", "auto"),
    background_list<&LayerLists::repeats, read_repeats>("background-repeat", "repeat"),
    background_list<&LayerLists::origins, box_edges>("background-origin", "padding-box"),
    background_list<&LayerLists::clips, read_clip>("background-clip", "border-box"),
    background_list<&LayerLists::attachments, attachments>("background-attachment", "scroll"),
    background_list<&LayerLists::blends, blend_modes>("background-blend-mode", "normal"),
};

constexpr PropertyRow mask_table[] = {
    shorthand("mask",
              "mask-image mask-position mask-size mask-repeat mask-origin mask-clip mask-composite mask-mode",
              parse_mask),
    mask_list<&LayerLists::images, read_image>("mask-image", "none"),
    shorthand("mask-position", "-webkit-mask-position-x -webkit-mask-position-y",
              parse_positions<&Style::mask>),
    mask_list<&LayerLists::xs, read_position_x>("-webkit-mask-position-x", "0%"),
    mask_list<&LayerLists::ys, read_position_y>("-webkit-mask-position-y", "0%"),
    mask_list<&LayerLists::sizes, read_size>("mask-size", "auto"),
    mask_list<&LayerLists::repeats, read_repeats>("mask-repeat", "repeat"),
    mask_list<&LayerLists::origins, read_mask_origin>("mask-origin", "border-box"),
    mask_list<&LayerLists::clips, read_mask_clip>("mask-clip", "border-box"),
    mask_list<&LayerLists::modes, mask_modes>("mask-mode", "match-source"),
    mask_list<&LayerLists::composites, mask_composites>("mask-composite", "add"),
    shorthand("-webkit-mask-composite", "mask-composite", parse_webkit_mask_composite),
};

template <class T>
T cycled(const std::vector<T>& list, std::size_t index, const T& initial) {
  return list.empty() ? initial : list[index % list.size()];
}

}  // namespace

std::vector<ImageLayer> LayerLists::layers(Use use) const {
  const bool of_mask = use == Use::mask;
  std::vector<ImageLayer> result;
  for (std::size_t i = 0; i < std::max<std::size_t>(images.size(), clips.empty() ? 0 : 1); ++i) {
    const Repeats repeat = cycled(repeats, i, {Repeat::repeat, Repeat::repeat});
    const Clip clip = cycled(clips, i, Clip(BoxEdge::border));
    result.push_back({.image = cycled(images, i, {}),
                      .position = {cycled(xs, i, {}), cycled(ys, i, {})},
                      .size = cycled(sizes, i, {}),
                      .repeat_x = repeat.x,
                      .repeat_y = repeat.y,
                      .origin = cycled(origins, i, of_mask ? BoxEdge::border : BoxEdge::padding),
                      .clip = clip.value_or(BoxEdge::border),
                      .clip_to_text = !clip && !of_mask,
                      .attachment = cycled(attachments, i, Attachment::scroll),
                      .blend_mode = cycled(blends, i, BlendMode::normal),
                      .mask_mode = cycled(modes, i, MaskMode::alpha),
                      .composite = cycled(composites, i, MaskComposite::add),
                      .no_clip = !clip && of_mask});
  }
  if (result.size() == 1 && std::holds_alternative<std::monostate>(result[0].image) &&
      result[0].clip == BoxEdge::border && !result[0].clip_to_text) {
    result.clear();
  }
  return result;
}

std::span<const PropertyRow> background_rows() {
  return background_table;
}

std::span<const PropertyRow> mask_rows() {
  return mask_table;
}

}  // namespace smalti::formats
