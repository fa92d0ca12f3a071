/** What all formats share: decoding, one lexer, one way to split a line, numbers and limits. */
package dd.io.text;
