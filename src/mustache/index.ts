export { compile, type Options, render, type Template } from "./compile.js";
export { TemplateError } from "./error.js";
export { expandPartials } from "./expand.js";
export { inferModel, type Model } from "./model.js";
export { type CompiledModule, type ModuleOptions, toModule } from "./module.js";
export { type ParseOptions, parse } from "./parse.js";
export type { Partials } from "./partials.js";
export type { Filter, LambdaTools } from "./runtime.js";
export {
  type Argument,
  type BlockNode,
  type Delimiters,
  type Expression,
  type Extension,
  type FilterCall,
  type Node,
  type Operand,
  type ParentNode,
  type PartialNode,
  type Position,
  print,
  type SectionNode,
  type SilentNode,
  type Tag,
  type TextNode,
  type Tree,
  type ValueNode,
  type Visitor,
  walk,
} from "./tree.js";
export { type Variable, variables } from "./variables.js";
