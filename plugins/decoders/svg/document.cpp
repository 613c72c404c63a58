#include "svg/document.hpp"

#include "svg/embedded_images.hpp"
#include "svg/lengths.hpp"
#include "svg/owned.hpp"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include <climits>

namespace smalti::codecs {
namespace {

using XmlDocument = Owned<xmlDoc, xmlFreeDoc>;

std::string_view xml_text(const xmlChar* text) {
  return text ? reinterpret_cast<const char*>(text) : "";
}

const xmlChar* xml_string(const char* text) {
  return reinterpret_cast<const xmlChar*>(text);
}

/// Entities are expanded, so a value is one text node.
std::string_view value_of(const xmlAttr* attribute) {
  return attribute && attribute->type == XML_ATTRIBUTE_NODE && attribute->children
             ? xml_text(attribute->children->content)
             : "";
}

std::string_view attribute_of(xmlNode* element, const char* name) {
  return value_of(xmlHasNsProp(element, xml_string(name), nullptr));
}

XmlDocument parse_xml(Bytes file) {
  if (file.size() > INT_MAX) sdk::throw_unsupported("it is over 2 GiB");
  xmlInitParser();
  const Owned<xmlParserCtxt, xmlFreeParserCtxt> parser(xmlNewParserCtxt());
  if (!parser) throw std::bad_alloc();
  // Illustrator's files need their entities. An external one would read a file, so it is declared as empty.
  parser->sax->entityDecl = [](void* context, const xmlChar* name, int type, const xmlChar*, const xmlChar*,
                               xmlChar* content) {
    xmlChar empty[1]{};
    const bool parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    const xmlEntityType internal = parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY;
    xmlSAX2EntityDecl(context, name, internal, nullptr, nullptr, type == internal ? content : empty);
  };
  const int options = XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                      (is_huge_markup(file.size()) ? XML_PARSE_HUGE : 0);
  XmlDocument document(xmlCtxtReadMemory(parser.get(), reinterpret_cast<const char*>(file.data()),
                                         static_cast<int>(file.size()), nullptr, nullptr, options));
  if (document && xmlDocGetRootElement(document.get())) return document;
  const xmlError* error = xmlCtxtGetLastError(parser.get());
  if (!error || !error->message) sdk::throw_corrupt("it is not XML");
  std::string cause = error->message;
  cause.erase(cause.find_last_not_of('\n') + 1);
  sdk::throw_corrupt("XML parse error in line " + std::to_string(error->line) + ": " + cause);
}

void find_unsupported_css(std::string_view css, SvgSurvey& survey) {
  if (css.find_first_of("(@") == css.npos) return;
  std::string lower(css);
  for (char& c : lower) c = g_ascii_tolower(c);
  for (const std::string_view feature :
       {"var(", "calc(", "oklch(", "oklab(", "lch(", "lab(", "hwb(", "color(", "color-mix(", "light-dark(",
        "@font-face", "@media", "@supports", "@layer", "@import"}) {
    for (size_t at = 0; (at = lower.find(feature, at)) != lower.npos; ++at) {
      if (at > 0 && feature[0] != '@' && (g_ascii_isalnum(lower[at - 1]) || lower[at - 1] == '-')) continue;
      survey.losses.insert(std::string(feature) + (feature.ends_with('(') ? ")" : ""));
      break;
    }
  }
}

void prepare_reference(xmlNode* element, xmlAttr* href, SvgSurvey& survey) {
  const std::string_view name = xml_text(element->name);
  std::string_view url = value_of(href);
  url.remove_prefix(std::min(url.find_first_not_of(' '), url.size()));
  const bool is_image = name == "image" || name == "feImage";
  if (url.empty() || url.starts_with('#') || !(is_image || name == "use")) return;
  if (g_ascii_strcasecmp(std::string(url.substr(0, 5)).c_str(), "data:") != 0) {
    constexpr size_t shown = 60, most_listed = 20;
    if (survey.losses.size() < most_listed)
      survey.losses.insert("the outside file '" + std::string(url.substr(0, shown)) + "'");
  } else if (is_image) {
    if (const auto replacement = prepare_embedded_image(url, survey))
      xmlSetNsProp(element, href->ns, xml_string("href"), xml_string(replacement->c_str()));
  }
}

void prepare_element(xmlNode* element, SvgSurvey& survey) {
  const std::string_view name = xml_text(element->name);
  survey.has_text |= name == "text";
  if (name == "foreignObject" || name == "textPath") survey.losses.insert("<" + std::string(name) + ">");
  for (const xmlNode* child = element->children; child && name == "style"; child = child->next)
    find_unsupported_css(xml_text(child->content), survey);
  for (xmlAttr* attribute = element->properties; attribute; attribute = attribute->next) {
    const std::string_view key = xml_text(attribute->name);
    if (key == "href")
      prepare_reference(element, attribute, survey);
    else if (!attribute->ns && key != "id" && key != "class" && !key.starts_with("data-") &&
             !key.starts_with("aria-"))
      find_unsupported_css(value_of(attribute), survey);
  }
}

/// In document order. It does not recurse, because a huge file may nest without limit.
xmlNode* next_element(xmlNode* element) {
  if (xmlNode* child = xmlFirstElementChild(element)) return child;
  for (; element && element->type == XML_ELEMENT_NODE; element = element->parent)
    if (xmlNode* sibling = xmlNextElementSibling(element)) return sibling;
  return nullptr;
}

/// The value that a style attribute gives a property, or else the presentation attribute's.
std::string_view property_of(xmlNode* element, const char* name) {
  std::string_view value = attribute_of(element, name);
  for (std::string_view rest = attribute_of(element, "style"); !rest.empty();) {
    const std::string_view declaration = rest.substr(0, rest.find(';'));
    rest.remove_prefix(std::min(declaration.size() + 1, rest.size()));
    const size_t colon = declaration.find(':');
    if (colon != declaration.npos && trimmed(declaration.substr(0, colon)) == name)
      value = declaration.substr(colon + 1);
  }
  return value;
}

}  // namespace

bool looks_like_svg(Bytes file) {
  const std::string_view text = as_text(file).substr(0, 65536);
  const size_t start = text.find_first_not_of(" \t\r\n\xef\xbb\xbf");
  return start != text.npos && text[start] == '<' &&
         (text.find("<svg") != text.npos || text.find(":svg") != text.npos);
}

PreparedSvg prepare_svg(Bytes file, SvgSurvey& survey) {
  const XmlDocument document = parse_xml(file);
  xmlNode* root = xmlDocGetRootElement(document.get());
  for (xmlNode* element = root; element; element = next_element(element)) prepare_element(element, survey);

  // librsvg's initial font size is 12 pixels, and a browser's is 16.
  if (attribute_of(root, "font-size").empty()) xmlSetProp(root, xml_string("font-size"), xml_string("16"));
  const double font_size = font_size_in_pixels(property_of(root, "font-size"));
  PreparedSvg prepared{.width = length_in_pixels(attribute_of(root, "width"), font_size),
                       .height = length_in_pixels(attribute_of(root, "height"), font_size)};

  xmlChar* markup = nullptr;
  int size = 0;
  xmlDocDumpMemoryEnc(document.get(), &markup, &size, "UTF-8");
  const std::unique_ptr<xmlChar, xmlFreeFunc> owned(markup, xmlFree);
  if (!markup || size <= 0) throw std::bad_alloc();
  prepared.markup.assign(reinterpret_cast<const char*>(markup), size);
  return prepared;
}

}  // namespace smalti::codecs
