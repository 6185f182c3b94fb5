export { adapter, utility } from './api/adapters.ts';
export { type Addon, defineAddon } from './api/addon.ts';
export type { Component } from './api/components.ts';
export type { Content, ContentRef, ContentTypes, Input, Upload, ValuesFor } from './api/content.ts';
export type { Annotation } from './api/content-api.ts';
export { defineAnnotation } from './api/content-api.ts';
export type { Entry } from './api/entry.ts';
export type { AccountQuestionDefinition, FormDefinition } from './api/forms.ts';
export { form } from './api/forms.ts';
export type {
  BlockTransformDefinition,
  JobDefinition,
  SearchEngineDefinition,
  VocabularyDefinition,
} from './api/hooks.ts';
export { job, source } from './api/hooks.ts';
export type { PageKit } from './api/page-kit.tsx';
export type {
  BlockDefinition,
  LayoutDefinition,
  Markup,
  PageCall,
  ViewCall,
  ViewDefinition,
  ViewletDefinition,
} from './api/pages.ts';
export { layout, view, viewlet } from './api/pages.ts';
export { type PortletDefinition, portlet } from './api/portlets.ts';
export type {
  ExpanderDefinition,
  SerializerDefinition,
  ServiceCall,
  ServiceDefinition,
  ServiceRequest,
} from './api/services.ts';
export { expander, serializer, service } from './api/services.ts';
export type { Site } from './api/site.ts';
export type { Store, StoreDefinition, StoreEntry } from './api/store-api.ts';
export { defineStore } from './api/store-api.ts';
export type { Events, SubscriberDefinition } from './api/subscribers.ts';
export { subscriber } from './api/subscribers.ts';
export type { User } from './api/users-api.ts';
export type { Config } from './app/config.ts';
export { defineConfig } from './app/config.ts';
export type { SoughtText } from './catalog/search-engine.ts';
export { termsOf } from './catalog/words/terms.ts';
export { Reply } from './http/reply.ts';
export { PleachError, ValidationError } from './kernel/errors.ts';
export type { Translator } from './kernel/translator.ts';
export type { TypeSchemas } from './schema/content-type.ts';
export type { BehaviorDefinition, NamedSchema, Schema, TypeDefinition } from './schema/definitions.ts';
export { defineBehavior, defineSchema, defineType } from './schema/definitions.ts';
export type { Field, Fields, RichTextValue, ValuesOf } from './schema/field.ts';
export { field } from './schema/field-builders.ts';
export type { FileValue, ImageValue } from './schema/file-value.ts';
export type { Interface, InterfaceRef } from './schema/interfaces.ts';
export { defineInterface } from './schema/interfaces.ts';
export { schemaFromXml } from './schema/supermodel/index.ts';
export type { Source, Term, TreeVocabulary, Vocabulary } from './schema/vocabulary.ts';
export { treeVocabulary } from './schema/vocabulary.ts';
export type { ControlPanel } from './setup/control-panels.ts';
export type { Address } from './site/address.ts';
export type { Setting } from './site/settings.ts';
export { defineSetting } from './site/settings.ts';
export type { Values } from './store/item.ts';
export type { Workflow } from './workflow/definition.ts';
export { defineWorkflow } from './workflow/definition.ts';
