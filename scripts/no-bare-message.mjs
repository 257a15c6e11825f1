/** Preact takes any object for a child, and draws nothing for a message: a warning would vanish in silence. */
export const noBareMessage = {
  create(context) {
    const { getTypeAtLocation } = context.sourceCode.parserServices;
    const isMessage = (type) =>
      type.isUnion()
        ? type.types.some(isMessage)
        : type.getProperty('kind') !== undefined ||
          (type.symbol?.name.endsWith('Array') && type.typeArguments?.some(isMessage));
    return {
      ':matches(JSXElement, JSXFragment) > JSXExpressionContainer > :expression'(node) {
        if (isMessage(getTypeAtLocation(node))) context.report({ node, message: 'Make its text with t().' });
      },
    };
  },
};
